package dev.opcap.losses.workbook;

import java.util.Properties;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.simple.SimpleLogger;
import org.apache.logging.log4j.util.PropertiesUtil;

/**
 * Takes the place of Log4j's LogManager in the packaged jar, through a relocation in the POM. The bundled LogManager would
 * print an error, as it has no back end. The cluster's would start Spark's logging before opcap has set it up.
 */
public final class PoiLogs {
    private static final Logger SILENT = new SimpleLogger(
            "poi", Level.OFF, false, false, false, false, null, null, new PropertiesUtil(new Properties()), System.err);

    private PoiLogs() {}

    public static Logger getLogger(Class<?> unused) {
        return SILENT;
    }
}
