package dev.opcap.report;

import dev.opcap.measure.Estimate;
import dev.opcap.report.widget.Axis;
import dev.opcap.report.widget.Bars;
import dev.opcap.report.widget.Chromium;
import dev.opcap.report.widget.HeatMap;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Listing;
import dev.opcap.report.widget.Note;
import dev.opcap.report.widget.Page;
import dev.opcap.report.widget.PageItem;
import dev.opcap.report.widget.Plot;
import dev.opcap.report.widget.Section;
import dev.opcap.report.widget.Tiles;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A page with every kind of item, and a hostile name wherever a text can stand. */
public final class Gallery {
    static final int CHARTS = 7;

    private static final List<String> NAMES = Chromium.HOSTILE_NAMES;
    private static final double[] X = {0, 1, 2, 3, 4, 5};
    private static final double[] Y = {1, 30, 200, 900, 5000, 40000};

    private Gallery() {}

    public static String html() {
        String name = NAMES.get(0);
        Plot lines = new Plot(name, name, Axis.linear(NAMES.get(3)), Axis.log(name));
        HtmlTable table = new HtmlTable(name, name, "Figure").caption(name);
        Bars bars = new Bars(name, "", Axis.linear(name), NAMES);
        HeatMap heat = new HeatMap(name, "", NAMES, NAMES);
        for (int i = 0; i < NAMES.size(); i++) {
            lines.line(NAMES.get(i), X, times(1 + i)).markX(NAMES.get(i), i / 2.0);
            table.add(NAMES.get(i), "1,000");
            heat.put(i, i, i, NAMES.get(i), NAMES.get(i));
        }
        List<Estimate> amounts =
                DoubleStream.of(Y).mapToObj(y -> Estimate.within(y, y / 5)).toList();
        bars.add(name, amounts).add(NAMES.get(3), amounts);
        double[] odd = {0, Double.NaN, -1, Double.POSITIVE_INFINITY, 5, 5};
        return new Page(name, NAMES.get(1), name)
                .add(new Section(name, name)
                        .add(new Tiles().add(name, name, name))
                        .add(Note.warnings(NAMES))
                        .add(table)
                        .add(new Listing(name, String.join("\n", NAMES)))
                        .add(lines)
                        .addSideBySide(List.of(
                                new Plot("Points", "", Axis.categories(name, NAMES), Axis.linear(""))
                                        .points(name, X, Y, NAMES)
                                        .whiskers(name, X, times(0.8), times(1.2))
                                        .markY(name, 20000),
                                new Plot("Columns", "", Axis.linear("Year").as(Axis.Format.WHOLE), Axis.linear(""))
                                        .columns("Seen", X, Y)
                                        .steps("Steps", X, times(0.7))
                                        .band("Steps", X, times(0.5), times(0.9))
                                        .dashed("Expected", X, times(1.1)),
                                new Plot("Gaps", "", Axis.log("x"), Axis.log("y"))
                                        .line("", X, odd)
                                        .band("", X, odd, odd),
                                new Plot("Empty", "", Axis.log("x"), Axis.linear("y"))))
                        .add(bars)
                        .add(heat))
                .html();
    }

    /** Every kind of item with the longest figures, ranges and names. */
    static String crowded() {
        String most = "-987,654,321,098,765";
        String range = "123,456,789,012,345 to 987,654,321,098,765";
        List<String> names = List.of(
                "retail-banking/clients-products-and-business-practices",
                "W".repeat(70),
                "Losses of more than 123,456,789,012,345 in the branches abroad, before any recovery",
                "\u96f6\u552e\u94f6\u884c".repeat(6),
                "legal",
                most);
        String name = names.get(2);
        Section section = new Section(names.get(1), name)
                .add(new Tiles()
                        .add("VaR", "118,400,000", "±1.2% simulation error")
                        .add("ES", "15,000,000 to 404,000,000", "95% interval: " + range)
                        .add("Mean", "118,400,000", "")
                        .add("Capital", "118,400,000", ""))
                .add(new Tiles().add(name, most, range).add(names.get(1), range, most))
                .add(Note.warnings(List.of(name, names.get(1), "1.234e-12 on 2026-03-31, ".repeat(30))))
                .add(new HtmlTable("").add("SHA-256", "0123abcd".repeat(8)).add(name, range));
        // Each further column brings a table nearer to the width at which it must be stacked.
        for (String figure : List.of("118,400,000", "15,000,000 to 404,000,000", most, range)) {
            for (int columns : new int[] {1, 2, 3, 4, 5, 6, 8, 12}) {
                List<String> figures = Collections.nCopies(columns, figure);
                HtmlTable table = new HtmlTable("", row("Cell", Collections.nCopies(columns, "VaR at 99.9%")));
                section.add(table.addStrong(row("Sum", figures)));
                names.forEach(one -> table.add(row(one, figures)));
                section.add(table);
            }
        }
        // One of these headings leaves too little room beside it for the figure.
        List<String> headings =
                IntStream.rangeClosed(20, 60).mapToObj("n"::repeat).toList();
        section.add(new HtmlTable("", headings).add(Collections.nCopies(headings.size(), "118,400,000")));
        section.addSideBySide(List.of(
                new HtmlTable(name, names).add(names).add(Collections.nCopies(names.size(), range)),
                new HtmlTable(name, "Law", "Note").add(most, name).folded()));
        double[] large = times(2.4e8);
        List<Estimate> amounts = DoubleStream.of(times(2.4e10))
                .mapToObj(y -> Estimate.within(y, y / 5))
                .toList();
        List<String> columns = Stream.concat(names.stream(), Stream.of("a", "b", "c", "d", "e", "f"))
                .toList();
        HeatMap heat = new HeatMap(name, "", names, columns);
        for (int i = 0; i < names.size() * columns.size(); i++) {
            heat.put(i / columns.size(), i % columns.size(), i, "100.0%", range);
        }
        List<PageItem> charts = List.of(
                new Bars(name, "", Axis.linear(name), names).add(name, amounts).add(names.get(1), amounts),
                new Plot(name, "", Axis.linear(name), Axis.linear(name))
                        .line(name, large, large)
                        .markX(name, large[4])
                        .markX("VaR of " + most, large[5])
                        .markY(range, large[5]),
                new Plot(name, "", Axis.categories(names.get(0), names), Axis.log(names.get(1))).points("", X, large),
                heat);
        charts.forEach(section::add);
        return new Page(name, names.get(1), range)
                .add(section.addSideBySide(charts))
                .html();
    }

    private static List<String> row(String first, List<String> others) {
        return Stream.concat(Stream.of(first), others.stream()).toList();
    }

    private static double[] times(double factor) {
        return DoubleStream.of(Y).map(y -> y * factor).toArray();
    }
}
