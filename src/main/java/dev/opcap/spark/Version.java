package dev.opcap.spark;

/** opcap's own version, as the build wrote it. */
public final class Version {
    private Version() {}

    public static String get() {
        return Resources.properties("version.properties").getProperty("version");
    }
}
