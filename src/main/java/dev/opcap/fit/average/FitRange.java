package dev.opcap.fit.average;

import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.input.TailPrior;
import dev.opcap.fit.posterior.SlopeGrid;
import dev.opcap.measure.Estimation;
import dev.opcap.numeric.SampleQuantiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The VaRs that the losses leave open, and where that doubt comes from.
 *
 * @param total empty if the dependence is too costly to solve without Spark
 * @param cells in the model's order
 * @param slope that which is typical of the bank
 * @param spread of the cells' slopes about it, as a share of it
 */
public record FitRange(
        TailPrior prior,
        int draws,
        Optional<Estimation.TotalRange> total,
        List<CellAverage> cells,
        Credible slope,
        Credible spread,
        List<PriorPull> pulls) {
    /** The 2.5%, 50% and 97.5% points of the draws. */
    public record Credible(double low, double median, double high) {
        static Credible of(SampleQuantiles values) {
            return new Credible(values.low(), values.median(), values.high());
        }
    }

    /**
     * One cell's part of the average.
     *
     * @param weights each family's probability, given the losses
     * @param poisson that of Poisson counts
     */
    public record CellAverage(
            Estimation.CellRange range, Credible slope, Map<LawKind, Double> weights, double poisson) {
        /** As in "gpd 45%, burr 30%", the likeliest first. */
        public String weightsInWords() {
            return weights.entrySet().stream()
                    .filter(one -> one.getValue() >= 0.005)
                    .sorted(Map.Entry.<LawKind, Double>comparingByValue().reversed())
                    .map(one -> one.getKey() + " " + FitDigits.share(one.getValue()))
                    .collect(Collectors.joining(", "));
        }
    }

    /** The total's median VaR under another prior. */
    public record PriorPull(String description, TailPrior prior, double median) {}

    /** The cells whose losses ask for a heavier tail than the prior allows. */
    public List<String> cutOff() {
        return cells.stream()
                .filter(cell -> cell.slope.high > 0.93 * SlopeGrid.slope(SlopeGrid.SIZE))
                .map(cell -> cell.range.name())
                .toList();
    }
}
