package dev.opcap.model;

import dev.opcap.law.Checks;
import java.util.List;

/** The law of a cell's number of losses. Rates are a year; counts are over the horizon. */
public sealed interface Frequency {
    /** Expected losses a year, averaged over the horizon. */
    double meanRate();

    /** The variance of the count over a horizon of so many years. */
    double countVariance(double horizon);

    /**
     * Poisson counts.
     *
     * @param volume factors on the rate, one for each of as many equal periods of the horizon
     */
    record Poisson(double rate, List<Double> volume) implements Frequency {
        public Poisson {
            volume = List.copyOf(volume);
            Checks checks = new Checks().atLeast("rate", rate, 0);
            if (volume.isEmpty() || volume.size() > Limits.VOLUME_PERIODS) {
                checks.fail(
                        "volume",
                        "must have from 1 to " + Limits.VOLUME_PERIODS + " factors, but has " + volume.size());
            }
            for (int i = 0; i < volume.size(); i++) {
                checks.atLeast("volume." + i, volume.get(i), 0);
            }
            checks.done();
        }

        public Poisson(double rate) {
            this(rate, List.of(1.0));
        }

        /** The rate at a point of the horizon, given as a fraction in [0, 1). */
        public double rateAt(double fraction) {
            return rate * volume.get((int) (fraction * volume.size()));
        }

        @Override
        public double meanRate() {
            return rate * (volume.stream().mapToDouble(factor -> factor).sum() / volume.size());
        }

        @Override
        public double countVariance(double horizon) {
            return meanRate() * horizon;
        }
    }

    /** Counts with mean m = rate × horizon and variance m + m²/size. */
    record NegativeBinomial(double rate, double size) implements Frequency {
        public NegativeBinomial {
            new Checks().atLeast("rate", rate, 0).positive("size", size).done();
        }

        @Override
        public double meanRate() {
            return rate;
        }

        @Override
        public double countVariance(double horizon) {
            return rate * horizon * (1 + rate * horizon / size);
        }
    }

    /** Each of so many trials over the horizon is a loss with probability rate × horizon / trials. */
    record Binomial(long trials, double rate) implements Frequency {
        public Binomial {
            new Checks()
                    .between("trials", (double) trials, 1, 1e15)
                    .atLeast("rate", rate, 0)
                    .done();
        }

        public double probability(double horizon) {
            return Math.min(rate * horizon / (double) trials, 1);
        }

        @Override
        public double meanRate() {
            return rate;
        }

        @Override
        public double countVariance(double horizon) {
            return rate * horizon * (1 - probability(horizon));
        }
    }
}
