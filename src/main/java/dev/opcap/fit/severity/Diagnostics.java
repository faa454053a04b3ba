package dev.opcap.fit.severity;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.law.Law;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;

/** The points of the plots by which a severity is judged. Their number does not grow with the losses. */
public final class Diagnostics {
    private static final int POINTS = 70;

    /**
     * One of the sorted losses.
     *
     * @param survival the share of the losses that lie above it, counting half of itself
     * @param fitted the loss that the fitted law exceeds as often
     * @param low with {@code high}, where that law puts a loss of this rank 19 times in 20
     */
    public record Ranked(double loss, double survival, double fitted, double low, double high) {}

    /** The average of X − threshold over X above the threshold. The fitted one may be infinite. */
    public record MeanExcess(double threshold, double observed, double fitted) {}

    /** The ξ of a GPD fitted to the losses above a threshold. */
    public record TailShape(double threshold, int losses, Parameter xi) {}

    private final LossSample recorded;
    private final SortedLosses sample;
    private final Law law;

    public Diagnostics(SeverityFit severity) {
        recorded = severity.source().sample();
        sample = recorded.completePart(severity.whole());
        law = comparable(severity.law());
    }

    /** A law of the model, from where the plotted losses start. */
    public Law comparable(Law modelled) {
        Coverage coverage = recorded.coverage();
        return coverage.complete() == coverage.start() ? modelled : coverage.from(modelled, coverage.complete());
    }

    /** How many losses the plots show: those from the highest threshold on. */
    public int losses() {
        return sample.size();
    }

    /** The rank's survival probability has a beta law. */
    public List<Ranked> ranked() {
        int n = sample.size();
        return ranksFromTop(1)
                .mapToObj(top -> {
                    BetaDistribution share = new BetaDistribution(null, top, n + 1.0 - top, 1e-4 / n);
                    return new Ranked(
                            sample.loss(n - top),
                            (top - 0.5) / n,
                            law.lossExceededWith((top - 0.5) / n),
                            law.lossExceededWith(Math.min(share.inverseCumulativeProbability(0.975), 1 - 1e-12)),
                            law.lossExceededWith(Math.max(share.inverseCumulativeProbability(0.025), 1e-12)));
                })
                .toList();
    }

    public List<MeanExcess> meanExcess() {
        return ranksFromTop(5)
                .mapToDouble(top -> sample.loss(sample.size() - top))
                .distinct()
                .filter(threshold -> threshold < sample.largest())
                .mapToObj(threshold -> new MeanExcess(
                        threshold,
                        sample.above(threshold).nodes().mean((x, log) -> x - threshold),
                        law.partialMean(threshold, Double.POSITIVE_INFINITY) / law.survival(threshold) - threshold))
                .toList();
    }

    public List<TailShape> tailShapes() {
        return Splicing.ladder(recorded, 0.95, 15)
                .mapToObj(threshold -> Splicing.tail(recorded, threshold)
                        .map(tail -> new TailShape(
                                threshold,
                                recorded.above(threshold).size(),
                                tail.parameters().get(0))))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Ranks counted from the largest loss, evenly spaced in their log-odds, in ascending order of loss. */
    private IntStream ranksFromTop(int least) {
        int n = sample.size();
        double reach = log(n + 1.0);
        return IntStream.rangeClosed(0, POINTS)
                .map(i -> (int) Math.round((n + 1) / (1 + exp(reach * (2.0 * i / POINTS - 1)))))
                .filter(top -> top >= least && top <= n)
                .distinct();
    }
}
