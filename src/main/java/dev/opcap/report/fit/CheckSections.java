package dev.opcap.report.fit;

import dev.opcap.fit.Assessment;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.validation.FitChecks;
import dev.opcap.measure.Digits;
import dev.opcap.report.widget.Axis;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Note;
import dev.opcap.report.widget.Plot;
import dev.opcap.report.widget.Section;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The sections of a fit's page that a validator asks for. */
record CheckSections(Assessment result, FitChecks checks) {
    private static final double DOUBTFUL = 0.05;
    private static final int TABLE_BYTES = 200_000;

    List<Section> all() {
        return List.of(laws(), stresses(), backTest());
    }

    private Section laws() {
        Section section = new Section(
                "Do the laws fit?",
                "A p-value is how often losses that really come from the law fit it as badly, once it has been fitted to them too. One law in twenty is below 0.05 by chance.");
        HtmlTable table = new HtmlTable(
                        "", "Cell or pool", "Law", "KS", "Its p-value", "AD", "Its p-value", "Replicates")
                .within(TABLE_BYTES)
                .caption(
                        "KS is the Kolmogorov–Smirnov distance, and AD the Anderson–Darling statistic of the upper tail. The bootstrap stops early where a law fits well."
                                + (result.isAveraged()
                                        ? " Each law is of the type that the written model has, at its most likely parameters."
                                        : ""));
        checks.laws().stream()
                .sorted(Comparator.comparingDouble(law -> Math.min(law.ksP(), law.adP())))
                .forEach(law -> table.add(
                        List.of(
                                law.name(),
                                law.law(),
                                Digits.fixed(law.ks(), 3),
                                FitDigits.digits(law.ksP(), 2),
                                Digits.fixed(law.ad(), 2),
                                FitDigits.digits(law.adP(), 2),
                                Digits.exact(law.replicates())),
                        Math.min(law.ksP(), law.adP()) < DOUBTFUL));
        return checks.laws().isEmpty() ? section : section.add(table);
    }

    private Section stresses() {
        Section section = new Section(
                "How much rests on a few losses?",
                "The fit was made again on changed losses, by the same method and with the dependence as it is.");
        double own = result.valueAtRisk();
        HtmlTable table = new HtmlTable(
                        "",
                        "Losses",
                        "Their number",
                        Digits.level(result.fit().settings().level()) + " VaR",
                        "Change")
                .addStrong(List.of("As they are", Digits.exact(result.fit().losses()), FitDigits.amount(own), ""))
                .caption(
                        "At a higher threshold the model lacks the smaller losses, so their average cost in a year has been added to its VaR.");
        checks.stresses().forEach(stress -> {
            double figure = stress.valueAtRisk() + stress.leftOut();
            table.add(
                    describe(stress),
                    Digits.exact(stress.losses()),
                    Double.isNaN(figure) ? "no fit" : FitDigits.amount(figure),
                    FitDigits.change(figure, own));
        });
        return checks.stresses().isEmpty() ? section : section.add(table);
    }

    private static String describe(FitChecks.Stress stress) {
        return switch (stress.kind()) {
            case WITHOUT_LARGEST ->
                "Without the " + (stress.value() == 1 ? "" : Digits.exact(stress.value()) + " ") + "largest";
            case LARGEST_DOUBLED -> "With the largest doubled, to " + Digits.exact(stress.value());
            case THRESHOLD -> "At a threshold of " + Digits.exact(stress.value());
        };
    }

    private Section backTest() {
        List<FitChecks.TestedYear> years = checks.years();
        if (years.isEmpty()) {
            return new Section("Back-test")
                    .add(
                            Note.of(
                                    "None could be made. It needs dated losses over at least four whole years, earlier years that can be fitted, and a total that can be solved."));
        }
        long inside = years.stream().filter(FitChecks.TestedYear::isInside).count();
        HtmlTable table = new HtmlTable("", "Year", "Its loss", "Predicted median", "95% of years", "Its percentile");
        years.forEach(year -> table.add(
                List.of(
                        year.year(),
                        FitDigits.amount(year.loss()),
                        FitDigits.amount(year.median()),
                        FitDigits.range(year.low(), year.high()),
                        Digits.fixed(100 * year.probability(), 1) + "%"),
                !year.isInside()));
        double[] places = IntStream.range(0, years.size()).asDoubleStream().toArray();
        String unit = result.fit().model().unit();
        Plot plot = new Plot(
                        "Each year against its prediction",
                        "",
                        Axis.categories(
                                "Year",
                                years.stream().map(FitChecks.TestedYear::year).toList()),
                        Axis.linear("Total loss" + (unit.isEmpty() ? "" : " (" + unit + ")"))
                                .from(0))
                .whiskers(
                        "Predicted, 95% of years",
                        places,
                        FitPlots.each(years, FitChecks.TestedYear::low),
                        FitPlots.each(years, FitChecks.TestedYear::high))
                .points("Observed", places, FitPlots.each(years, FitChecks.TestedYear::loss));
        return new Section(
                        "Back-test",
                        "Each year’s total loss is set against a fit to the years before it. Of "
                                + Digits.count(years.size(), "year") + ", " + inside
                                + " fell where 95% should. So few years test the middle of the distribution, and cannot test the VaR.")
                .add(table)
                .add(plot);
    }
}
