package dev.opcap.exact;

/** The exact engine has no method for a model, or none that would end in reasonable time. */
public final class UnsolvableException extends RuntimeException {
    UnsolvableException(String reason) {
        super(reason);
    }
}
