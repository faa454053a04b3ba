package dev.opcap.fit.study;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import dev.opcap.Opcap;
import dev.opcap.law.Burr;
import dev.opcap.law.Conditioned;
import dev.opcap.law.Exponential;
import dev.opcap.law.GAndH;
import dev.opcap.law.GammaLaw;
import dev.opcap.law.GeneralizedPareto;
import dev.opcap.law.InvalidParameters;
import dev.opcap.law.Law;
import dev.opcap.law.LogLogistic;
import dev.opcap.law.Lognormal;
import dev.opcap.law.Mixture;
import dev.opcap.law.Spliced;
import dev.opcap.law.Weibull;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Frequency;
import dev.opcap.model.Model;
import dev.opcap.model.Shock;
import dev.opcap.sampling.kernel.RandomStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * Invented banks whose true model is known, with losses from 10,000. A bank has a typical tail slope, and each cell a slope near
 * it, a median, a rate and a family. The laws are found by root-finding on their quantiles, with none of the fit's code.
 */
public enum StudyBanks {
    /** The families that the average has, or nearly. */
    HEAVY(7, 21, 0.35, 0.85, 3, 100, "lognormal", "gpd", "weibull", "burr", "spliced"),
    ONE_CELL(1, 1, 0.35, 0.85, 3, 100, "lognormal", "gpd", "weibull", "burr", "spliced"),
    LIGHT(7, 21, 0.13, 0.27, 3, 100, "lognormal", "weibull", "gamma", "exponential"),
    ONE_LIGHT_CELL(1, 1, 0.13, 0.27, 3, 100, "lognormal", "weibull", "gamma", "exponential"),
    OTHER_FAMILIES(7, 21, 0.35, 0.85, 3, 100, "g-and-h", "mixture", "capped"),
    ALL_LOGNORMAL(7, 21, 0.35, 0.85, 3, 100, "lognormal"),
    ALL_GPD(7, 21, 0.35, 0.85, 3, 100, "gpd"),
    /** A lognormal body that hides a much heavier tail in its largest few percent. */
    LATE_TAILS(7, 21, 0.65, 0.95, 10, 200, "late"),
    /** Light and heavy cells in one bank, so that they share little. */
    UNLIKE_CELLS(7, 21, 0.5, 0.5, 3, 100, "lognormal", "gpd", "weibull", "burr", "spliced"),
    FEW_LOSSES(30, 56, 0.35, 0.85, 0.3, 10, "lognormal", "gpd", "weibull", "burr", "spliced"),
    VERY_HEAVY(7, 21, 0.9, 1.2, 3, 100, "gpd", "burr", "spliced"),
    UNEVEN_YEARS(7, 21, 0.2, 0.6, 3, 100, "lognormal", "gpd", "weibull", "burr", "spliced"),
    LEVY(4, 16, 0.35, 0.85, 3, 100, "lognormal", "gpd", "weibull", "burr", "spliced"),
    SHOCK(4, 8, 0.15, 0.5, 10, 100, "lognormal", "gpd", "weibull", "burr", "spliced"),
    /** The example bank with independent cells, whatever the seed. All its tails start late, and with a jump. */
    BANK_56(56, 56, 0, 0, 0, 0) {
        @Override
        public Model bank(long seed) {
            return Opcap.load(Path.of("conf/bank-56.yaml")).withDependence().withLevels(List.of(0.999));
        }

        @Override
        double threshold() {
            return 20;
        }
    };

    private static final double THRESHOLD = 10_000;
    public static final int YEARS = 10;

    private final IntSummaryStatistics cells;
    private final DoubleSummaryStatistics slopes;
    private final DoubleSummaryStatistics rates;
    private final List<String> families;

    StudyBanks(
            int fewest, int most, double lightest, double heaviest, double rarest, double busiest, String... families) {
        cells = IntStream.of(fewest, most).summaryStatistics();
        slopes = DoubleStream.of(lightest, heaviest).summaryStatistics();
        rates = DoubleStream.of(rarest, busiest).summaryStatistics();
        this.families = List.of(families);
    }

    double threshold() {
        return THRESHOLD;
    }

    public Model bank(long seed) {
        RandomDataGenerator random = new RandomDataGenerator(new Well19937c(RandomStream.mix(31 * seed + ordinal())));
        int count = random.nextInt(cells.getMin(), cells.getMax());
        double typical = slopes.getMin() + (slopes.getMax() - slopes.getMin()) * random.nextUniform(0, 1);
        List<Cell> all = new ArrayList<>();
        while (all.size() < count) {
            double rate = exp(random.nextUniform(log(rates.getMin()), log(rates.getMax())));
            double slope = this == UNLIKE_CELLS
                    ? random.nextUniform(0.12, 0.95)
                    : random.nextGaussian(typical, Math.min(0.12, typical / 5));
            Frequency counts = this == UNEVEN_YEARS
                    ? new Frequency.NegativeBinomial(rate, random.nextUniform(2, 20))
                    : new Frequency.Poisson(rate);
            law(
                            families.get(random.nextInt(0, families.size() - 1)),
                            THRESHOLD * exp(random.nextUniform(0.5, 1.4)),
                            slope)
                    .ifPresent(law -> all.add(Cell.compound("c" + (10 + all.size()), counts, law)));
        }
        Model model = Model.of("true", all).withLevels(List.of(0.999));
        return switch (this) {
            case LEVY -> model.withDependence(new Dependence.LevyClayton(List.of(), random.nextUniform(0.2, 1.5)));
            case SHOCK ->
                model.withDependence(new Dependence.CommonShock(
                        List.of(), List.of(new Shock("all", random.nextUniform(1, 9), Map.of()))));
            default -> model;
        };
    }

    /** Empty if the family has no law with this median and slope. */
    static Optional<Law> law(String family, double median, double slope) {
        if (family.equals("exponential")) {
            return Optional.of(above(new Exponential((median - THRESHOLD) / log(2))));
        }
        DoubleFunction<Law> ofShape = shape -> {
            DoubleUnaryOperator miss = logScale -> {
                try {
                    return log(law(family, shape, exp(logScale), median).lossExceededWith(0.5) / median);
                } catch (InvalidParameters noLossLeft) {
                    return -1;
                }
            };
            return law(
                    family,
                    shape,
                    exp(bisect(miss, family.equals("weibull") ? -25 : family.equals("lognormal") ? -8 : 3, 16)),
                    median);
        };
        try {
            Law law = ofShape.apply(bisect(shape -> slopeOf(ofShape.apply(shape)) - slope, 0.03, 1.5));
            return Optional.of(law)
                    .filter(found -> Math.abs(slopeOf(found) - slope) < 0.005
                            && Math.abs(found.lossExceededWith(0.5) / median - 1) < 0.005);
        } catch (InvalidParameters none) {
            return Optional.empty();
        }
    }

    private static Law law(String family, double shape, double scale, double median) {
        double splice = 8 * (scale + THRESHOLD);
        return switch (family) {
            case "lognormal" -> above(new Lognormal(log(scale), 3.5 * shape));
            case "gpd" -> new GeneralizedPareto(shape, scale, THRESHOLD);
            case "weibull" -> above(new Weibull(0.13 / shape, scale));
            case "burr" -> above(new Burr(0.8, 1 / (0.8 * shape), scale));
            case "gamma" -> above(new GammaLaw(0.1 / (shape * shape), scale));
            case "spliced" ->
                new Spliced(
                        above(new Lognormal(log(scale), 1.3)),
                        0.07,
                        new GeneralizedPareto(shape, 0.8 * splice, splice));
            case "late" -> {
                Law body = above(new Lognormal(log(scale), 1.5));
                double point = body.lossExceededWith(0.015);
                yield new Spliced(body, 0.015, new GeneralizedPareto(0.65, 3 * shape * point, point));
            }
            case "g-and-h" -> above(new GAndH(0, scale, 0.6 + shape, 0.35 * shape));
            case "mixture" ->
                new Mixture(List.of(
                        new Mixture.Component(0.9, above(new Lognormal(log(scale), 0.9))),
                        new Mixture.Component(0.1, above(new Lognormal(log(3 * median), 3 * shape)))));
            case "capped" -> new Conditioned(new LogLogistic(1 / shape, scale), THRESHOLD, 3_000 * median);
            default -> throw new IllegalArgumentException(family);
        };
    }

    private static Law above(Law law) {
        return new Conditioned(law, THRESHOLD, Double.POSITIVE_INFINITY);
    }

    static double slopeOf(Law law) {
        return log(law.lossExceededWith(1e-4) / law.lossExceededWith(0.1)) / log(1000);
    }

    private static double bisect(DoubleUnaryOperator rising, double from, double to) {
        double low = from;
        double high = to;
        while (high - low > 1e-5) {
            double middle = (low + high) / 2;
            if (rising.applyAsDouble(middle) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
