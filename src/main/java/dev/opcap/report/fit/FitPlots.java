package dev.opcap.report.fit;

import static java.lang.StrictMath.pow;

import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.severity.Diagnostics;
import dev.opcap.fit.severity.Diagnostics.MeanExcess;
import dev.opcap.fit.severity.Diagnostics.Ranked;
import dev.opcap.fit.severity.Diagnostics.TailShape;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.law.Law;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.report.widget.Axis;
import dev.opcap.report.widget.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The plots by which one severity is judged. */
final class FitPlots {
    private static final int RIVALS = 2;
    private static final int CURVE_POINTS = 36;

    private final SeverityFit severity;
    private final Diagnostics diagnostics;
    private final List<Ranked> ranked;
    private final String unit;
    private final double rarest;

    /** @param rarest the survival probability of the single loss that would about make the VaR */
    FitPlots(SeverityFit severity, String unit, double rarest) {
        this.severity = severity;
        this.unit = unit.isEmpty() ? "" : " (" + unit + ")";
        this.rarest = Math.min(rarest, 0.1 / severity.losses());
        diagnostics = new Diagnostics(severity);
        ranked = diagnostics.ranked();
    }

    List<Plot> all() {
        if (diagnostics.losses() < 2) {
            return List.of();
        }
        List<Plot> plots = new ArrayList<>(List.of(quantiles(), tail()));
        Optional.of(diagnostics.meanExcess())
                .filter(points -> points.size() > 2)
                .map(this::meanExcess)
                .ifPresent(plots::add);
        Optional.of(diagnostics.tailShapes())
                .filter(points -> points.size() > 1)
                .map(this::shapes)
                .ifPresent(plots::add);
        return plots;
    }

    private Plot quantiles() {
        double[] fitted = each(ranked, Ranked::fitted);
        return new Plot(
                        "QQ plot",
                        "Under the chosen law each loss falls in the band 19 times in 20. Points above it are larger than the law expects.",
                        Axis.log("Fitted quantile" + unit),
                        Axis.log("Observed loss" + unit))
                .band("", fitted, each(ranked, Ranked::low), each(ranked, Ranked::high))
                .dashed("", fitted, fitted)
                .points("Losses", fitted, each(ranked, Ranked::loss));
    }

    private Plot tail() {
        Plot plot = new Plot(
                        "Tail",
                        "The curves go on to about the loss that makes the VaR. Beyond the last point no loss supports them.",
                        Axis.log("Loss" + unit),
                        Axis.log("Share of losses above").from(rarest).to(1))
                .points("Losses", each(ranked, Ranked::loss), each(ranked, Ranked::survival));
        // Evenly spaced in the root of the logarithm, which follows the bend near 1.
        double[] shares = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(i -> pow(rarest, (double) (i * i) / (CURVE_POINTS * CURVE_POINTS))
                        * ranked.get(0).survival())
                .toArray();
        plot.line(severity.title(), lossesAt(severity.law(), shares), shares);
        severity.ranking().stream()
                .filter(rival -> !severity.isChosen(rival))
                .limit(RIVALS)
                .forEach(rival -> plot.dashed(rival.title(), lossesAt(rival.law(), shares), shares));
        return plot;
    }

    private double[] lossesAt(Law law, double[] shares) {
        return DoubleStream.of(shares)
                .map(diagnostics.comparable(law)::lossExceededWith)
                .toArray();
    }

    private Plot meanExcess(List<MeanExcess> points) {
        double[] thresholds = each(points, MeanExcess::threshold);
        Plot plot = new Plot(
                        "Mean excess",
                        "The average amount by which losses exceed a threshold. It rises along a straight line where a GPD with ξ above 0 holds.",
                        Axis.linear("Threshold" + unit),
                        Axis.linear("Mean excess" + unit).from(0))
                .points("Losses", thresholds, each(points, MeanExcess::observed));
        return severity.law().tailIndex() > 1
                ? plot.line(severity.title(), thresholds, each(points, MeanExcess::fitted))
                : plot;
    }

    private Plot shapes(List<TailShape> points) {
        double[] thresholds = each(points, TailShape::threshold);
        Plot plot = new Plot(
                        "ξ against the threshold",
                        "A GPD fitted above each threshold, with 95% intervals. A splice belongs where ξ levels off. At 1 and above the mean is infinite.",
                        Axis.log("Threshold" + unit),
                        Axis.linear("ξ"))
                .whiskers(
                        "ξ", thresholds, each(points, at -> bound(at.xi(), -1)), each(points, at -> bound(at.xi(), 1)))
                .points(
                        "ξ",
                        thresholds,
                        each(points, at -> at.xi().value()),
                        points.stream()
                                .map(at -> FitDigits.losses(at.losses()) + " above")
                                .toList());
        severity.chosen().ifPresent(chosen -> chosen.splice().ifPresent(point -> plot.markX("splice", point)));
        double tailIndex = severity.whole().tailIndex();
        return Double.isFinite(tailIndex) ? plot.markY("model", 1 / tailIndex) : plot;
    }

    private static double bound(Parameter parameter, int side) {
        return parameter.value() + side * StandardNormal.Z_95 * parameter.error();
    }

    static <T> double[] each(List<T> items, ToDoubleFunction<T> part) {
        return items.stream().mapToDouble(part).toArray();
    }
}
