package dev.opcap.fit.uncertainty;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import dev.opcap.fit.input.FitSettings.FrequencyKind;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.margin.FrequencyFit;
import dev.opcap.fit.margin.YearlyCounts;
import dev.opcap.model.Frequency;
import dev.opcap.model.FrequencyVisitor;
import dev.opcap.model.Shock;
import dev.opcap.numeric.TabulatedMath;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomDataGenerator;

/**
 * The observation period once more, drawn from a fitted model with its dependence. A loss is held as the probability
 * that its law exceeds it, so that a pool can read its cells' losses through its own law.
 *
 * <p>Derivation: docs/methods.md#the-bootstrap.
 */
public final class DrawnHistory {
    /** A unit exponential draw never exceeds e to this power. */
    private static final double UNREACHED = 4;

    private final PointEstimate fit;
    private final RandomDataGenerator random;
    private final List<DoubleStream.Builder> drawn;
    private final int[][] yearly;
    private final double[][] survivals;

    public DrawnHistory(PointEstimate fit, RandomDataGenerator random) {
        this.fit = fit;
        this.random = random;
        int cells = fit.cells().size();
        drawn = Stream.generate(DoubleStream::builder).limit(cells).toList();
        yearly = new int[cells][fit.wholeYears()];
        Runnable draw = fit.dependence()
                .match(
                        () -> () -> drawCounts(List.of(), List.of()),
                        levy -> () -> IntStream.range(0, cells).forEach(first -> drawEvents(first, levy.theta())),
                        shocks -> () -> drawCounts(shocks.shocks(), shocks.cells()));
        draw.run();
        survivals = drawn.stream().map(cell -> cell.build().toArray()).toArray(double[][]::new);
    }

    public double[] survivals(int cell) {
        return survivals[cell];
    }

    /** The cell's kind of frequency, fitted to the losses that this history has on file. */
    public Frequency frequency(int cell) {
        int losses = survivals[cell].length;
        return fit.cells().get(cell).frequency().law() instanceof Frequency.NegativeBinomial
                ? FrequencyFit.of(losses, fit.years(), YearlyCounts.of(yearly[cell]), FrequencyKind.NEGATIVE_BINOMIAL)
                        .law()
                : new Frequency.Poisson(losses / fit.years());
    }

    /** The events that hit one cell and no earlier one. Given its level u, the frailty is u^θ × Gamma(1 + 1/θ). */
    private void drawEvents(int first, double theta) {
        double[] logRates = fit.cells().stream()
                .mapToDouble(cell -> log(cell.recordedRate()))
                .toArray();
        for (int left = poisson(fit.cells().get(first).recordedRate() * fit.years()); left > 0; left--) {
            double own = uniform();
            double logFrailty = theta * (log(own) + logRates[first]) + log(random.nextGamma(1 + 1 / theta, 1));
            for (int cell = 0; cell < logRates.length; cell++) {
                double survival = cell == first ? own : survivalGiven(logFrailty - theta * logRates[cell], theta);
                if (survival < 1 && cell < first) {
                    break;
                } else if (survival < 1) {
                    drawn.get(cell).add(survival);
                }
            }
        }
    }

    /** (v λ^−θ/E)^(1/θ) for a unit exponential E, or 1 if the cell is missed. */
    private double survivalGiven(double logLoad, double theta) {
        double logPower = logLoad > UNREACHED ? 0 : logLoad - TabulatedMath.log(-TabulatedMath.log(uniform()));
        return logPower < 0 ? Math.max(exp(logPower / theta), Double.MIN_NORMAL) : 1;
    }

    /** With no members, the shocks are those of all cells. */
    private void drawCounts(List<Shock> shocks, List<String> members) {
        int[] struck = shocks.stream()
                .mapToInt(shock -> poisson(shock.rate() * fit.years()))
                .toArray();
        for (int i = 0; i < fit.cells().size(); i++) {
            CellFit cell = fit.cells().get(i);
            double ownRate = cell.recordedRate();
            int count = 0;
            for (int k = 0; k < struck.length && (members.isEmpty() || members.contains(cell.name())); k++) {
                if (shocks.get(k).hitProbability(cell.name()) > 0) {
                    count += struck[k];
                    ownRate -= shocks.get(k).rate();
                }
            }
            count += drawOwn(cell.frequency().law(), ownRate, yearly[i]);
            DoubleStream.generate(this::uniform).limit(count).forEach(drawn.get(i));
        }
    }

    /** The count of the losses that come from no shock. */
    private int drawOwn(Frequency frequency, double ownRate, int[] years) {
        return frequency.accept(new FrequencyVisitor<Integer>() {
            @Override
            public Integer poisson(Frequency.Poisson counts) {
                return DrawnHistory.this.poisson(ownRate * fit.years());
            }

            @Override
            public Integer negativeBinomial(Frequency.NegativeBinomial counts) {
                return drawYears(ownRate, counts.size(), years);
            }

            @Override
            public Integer binomial(Frequency.Binomial counts) {
                throw new IllegalStateException("binomial counts are not fitted");
            }
        });
    }

    /** Fills in the whole years, and returns the count with that of the part of a year after them. */
    private int drawYears(double mean, double size, int[] years) {
        DoubleSupplier rate = () -> mean * random.nextGamma(size, 1 / size);
        Arrays.setAll(years, year -> poisson(rate.getAsDouble()));
        return IntStream.of(years).sum() + poisson(rate.getAsDouble() * (fit.years() - years.length));
    }

    private int poisson(double mean) {
        return mean > 0 ? (int) random.nextPoisson(mean) : 0;
    }

    private double uniform() {
        return random.nextUniform(0, 1);
    }
}
