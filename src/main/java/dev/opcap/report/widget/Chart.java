package dev.opcap.report.widget;

import dev.opcap.io.results.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** A figure that charts.js draws from the data beside it. */
public abstract sealed class Chart extends PageItem permits Bars, HeatMap, Plot {
    private record ChartView(String title, String plainTitle, String caption, String data) {}

    private static final MathContext DRAWN_DIGITS = new MathContext(8);

    /** In JSON these occur only within strings. Escaped, they cannot end the script element or open a comment in it. */
    private static final Pattern UNSAFE = Pattern.compile("[<>&\\u2028\\u2029]");

    private final String title;
    private final String caption;

    Chart(String title, String caption) {
        this.title = title;
        this.caption = caption;
    }

    abstract void write(Json json);

    @Override
    final String html() {
        // A line break within a string is escaped, so this drops only the layout.
        String data = Json.document(this::write).replaceAll("\n *", "");
        return Templates.render(
                "chart",
                new ChartView(
                        title,
                        Templates.plain(title),
                        caption,
                        UNSAFE.matcher(data)
                                .replaceAll(found -> String.format(Locale.ROOT, "\\\\u%04x", (int)
                                        found.group().charAt(0)))));
    }

    /** A copy without the digits that no chart can show. */
    static double[] drawn(double... values) {
        return DoubleStream.of(values)
                .map(value -> Double.isFinite(value) ? new BigDecimal(value, DRAWN_DIGITS).doubleValue() : value)
                .toArray();
    }
}
