package dev.opcap.measure;

import static java.lang.StrictMath.sqrt;

import dev.opcap.law.ClaytonLevy;
import dev.opcap.model.Block;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Frequency;
import dev.opcap.model.Shock;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How often a block's cells lose together. Rates are a year, averaged over the horizon. A cell that is given by its
 * annual loss has no events.
 */
public final class EventRates {
    private final Block block;
    private final List<Block.Period> periods;

    public EventRates(Block block) {
        this.block = block;
        periods = block.dependence() instanceof Dependence.Levy ? block.periods() : List.of();
    }

    /** Losses in all cells, counting an event once for each cell that it hits. */
    public double losses() {
        return IntStream.range(0, block.cells().size()).mapToDouble(this::rate).sum();
    }

    /** Events that hit any cell, each counted once. */
    public double events() {
        return hitting(1);
    }

    /** Events that hit two cells or more. */
    public double jointEvents() {
        return hitting(2);
    }

    /** Events that hit both of two cells, by their places in the block; for one cell, its rate. */
    public double jointRate(int first, int second) {
        if (first == second) {
            return rate(first);
        }
        double sum = 0;
        if (block.dependence() instanceof Dependence.CommonShock common) {
            for (Shock shock : common.shocks()) {
                sum += shock.rate()
                        * shock.hitProbability(block.cells().get(first).name())
                        * shock.hitProbability(block.cells().get(second).name());
            }
        }
        for (Block.Period period : periods) {
            double one = period.rates().get(first);
            double other = period.rates().get(second);
            sum += period.share()
                    * (block.dependence() instanceof Dependence.LevyClayton clayton
                            ? new ClaytonLevy(clayton.theta()).jointRate(one, other)
                            : Math.min(one, other));
        }
        return sum;
    }

    /** The correlation of two cells' counts: Poisson counts have their joint rate as covariance. NaN at a rate of 0. */
    public double correlation(int first, int second) {
        return jointRate(first, second) / sqrt(rate(first) * rate(second));
    }

    private double rate(int cell) {
        return block.cells().get(cell).frequency().map(Frequency::meanRate).orElse(0.0);
    }

    private double hitting(int cells) {
        if (block.dependence() instanceof Dependence.CommonShock common) {
            return shocksHitting(cells, common);
        }
        if (block.dependence() instanceof Dependence.Levy) {
            return periods.stream()
                    .mapToDouble(period -> period.share() * levyHitting(cells, period.rateArray()))
                    .sum();
        }
        return cells == 1 ? losses() : 0;
    }

    private double levyHitting(int cells, double[] rates) {
        if (block.dependence() instanceof Dependence.LevyClayton clayton) {
            return new ClaytonLevy(clayton.theta()).rateOfEventsHitting(cells, rates);
        }
        Arrays.sort(rates);
        return rates.length < cells ? 0 : rates[rates.length - cells];
    }

    private double shocksHitting(int cells, Dependence.CommonShock common) {
        double sum = cells == 1 ? losses() : 0;
        for (Shock shock : common.shocks()) {
            double none = 1;
            double one = 0;
            double many = 0;
            double expectedHits = 0;
            for (Cell cell : block.cells()) {
                double hit = shock.hitProbability(cell.name());
                many += one * hit;
                one = one * (1 - hit) + none * hit;
                none *= 1 - hit;
                expectedHits += hit;
            }
            sum += shock.rate() * (cells == 1 ? one + many - expectedHits : many);
        }
        return sum;
    }
}
