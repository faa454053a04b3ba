package dev.opcap.sampling;

/** A simulated loss is infinite or not a number, so the run has no result. */
public final class OverflowException extends ArithmeticException {
    public OverflowException(String what, double value) {
        super(what + " is " + value
                + ", not a finite number. Check the laws' parameters, set a max, or use a larger unit.");
    }
}
