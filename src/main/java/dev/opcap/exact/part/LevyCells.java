package dev.opcap.exact.part;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import dev.opcap.exact.lattice.LatticeSum;
import dev.opcap.exact.lattice.RoundedLaw;
import dev.opcap.law.Law;
import dev.opcap.model.Block;
import dev.opcap.model.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * The cells of a Lévy block during a stretch of constant rates.
 *
 * @param rates a year, all above 0
 * @param years the length of the stretch
 */
record LevyCells(List<String> names, List<Law> laws, List<Double> rates, double years) {
    /** One for each period of the block in which any cell can lose. */
    static List<LevyCells> of(Block block, double horizon) {
        List<LevyCells> periods = new ArrayList<>();
        for (Block.Period period : block.periods()) {
            LevyCells active = new LevyCells(
                            block.cellNames(),
                            block.cells().stream().map(Cell::law).toList(),
                            period.rates(),
                            period.share() * horizon)
                    .only(i -> period.rates().get(i) > 0);
            if (active.size() > 0) {
                periods.add(active);
            }
        }
        return periods;
    }

    int size() {
        return laws.size();
    }

    /** The cells at some places. */
    LevyCells only(IntPredicate isKept) {
        List<Integer> kept = IntStream.range(0, size()).filter(isKept).boxed().toList();
        return new LevyCells(
                kept.stream().map(names::get).toList(),
                kept.stream().map(laws::get).toList(),
                kept.stream().map(rates::get).toList(),
                years);
    }

    /** The expected number of events within a step of ln v, under Clayton's copula. */
    double eventsAt(double theta, double logV, double step) {
        return years * step * exp(logV / theta - Gamma.logGamma(1 / theta));
    }

    /** The ln v below which all cells together expect so many hits: a year has v^(1/θ)/Γ(1 + 1/θ) such events. */
    double frailtyBelowWhich(double theta, double hits) {
        return theta * (log(hits / (size() * years)) + Gamma.logGamma(1 + 1 / theta));
    }

    /** The ln v from which events no longer reach a level. */
    static double frailtyMissing(double theta, double level) {
        return theta * log(level) + log(40 + 3 / theta);
    }

    /**
     * Adds the cells as if they were independent, and returns their roundings.
     *
     * @param tied how many cells an event can hit. Two lose less covariance in a piece than rounding adds variance
     */
    List<RoundedLaw> addMargins(LatticeSum sum, int tied) {
        List<RoundedLaw> roundings = laws.parallelStream()
                .map(law -> tied > 2 ? RoundedLaw.inNarrowPieces(law, sum.grid) : new RoundedLaw(law, sum.grid))
                .toList();
        IntStream.range(0, size()).forEach(i -> sum.addPoisson(rates.get(i) * years, roundings.get(i)));
        return roundings;
    }
}
