package dev.opcap.exact.part;

import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

import dev.opcap.exact.factor.Fineness;
import dev.opcap.exact.lattice.JointEvents;
import dev.opcap.exact.lattice.LatticeSum;
import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.lattice.LossPart;
import dev.opcap.exact.lattice.RoundedLaw;
import dev.opcap.law.joint.ClaytonLevy;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A Clayton Lévy block of any size. Given the frailty v the cells are independent. The joint events are integrated over ln v by the trapezoid rule.
 *
 * <p>Derivation: docs/methods.md#clayton-blocks.
 */
record ClaytonPart(double theta, LevyCells cells) implements LossPart {
    /** Events that are this much rarer than the tail asked for are left independent. */
    private static final double NEGLIGIBLE = 1e-6;

    @Override
    public void addTo(LatticeSum sum) {
        FrailtyCells members = new FrailtyCells(theta, cells.rates(), cells.addMargins(sum, cells.size()));
        double step = step(sum.grid);
        // Each resolution has other nodes, so that comparing two shows the rule's error.
        double start = start(sum.grid) - step * (sum.grid.resolution() % 2) / 2;
        sum.addInParallel(nodes(sum.grid), (own, node) -> {
            double logV = start + node * step;
            addEvents(own, cells.eventsAt(theta, logV, step), members.roundings, i -> members.survivalGiven(logV, i));
        });
    }

    private void addEvents(
            LatticeSum sum, double rate, List<RoundedLaw> roundings, IntFunction<IntToDoubleFunction> given) {
        double negligible = NEGLIGIBLE * sum.grid.tail() / cells.size();
        double[] hits = IntStream.range(0, cells.size())
                .mapToDouble(i -> given.apply(i).applyAsDouble(0))
                .toArray();
        double allHits = DoubleStream.of(hits).sum();
        JointEvents events = new JointEvents(sum, rate);

        for (int i = 0; i < cells.size(); i++) {
            double beyond = given.apply(i).applyAsDouble(roundings.get(i).survival.length - 1);
            if (rate * (hits[i] - beyond) * Math.max(allHits - hits[i], 1e-15 * hits[i]) > negligible) {
                events.add(roundings.get(i), given.apply(i));
            } else {
                events.addBeyond(beyond);
            }
        }

        events.finish();
    }

    /** The sum of d cells given v has a spread of about 1.3/√d in ln v, and the intensity one of √θ. */
    private double step(LossGrid grid) {
        return Math.min(Math.min(0.7, 0.8 * sqrt(theta)), 2.2 / sqrt(cells.size())) * pow(0.88, grid.resolution());
    }

    private double start(LossGrid grid) {
        return cells.frailtyBelowWhich(theta, NEGLIGIBLE * grid.tail());
    }

    /** The nodes end where the second busiest cell can no longer be hit. */
    private int nodes(LossGrid grid) {
        if (cells.size() < 2 || theta < ClaytonLevy.INDEPENDENT_BELOW) {
            return 0;
        }
        double second = cells.rates().stream()
                .sorted(Comparator.reverseOrder())
                .toList()
                .get(1);
        return (int) Math.max((LevyCells.frailtyMissing(theta, second) - start(grid)) / step(grid) + 2, 0);
    }

    /** Only events up to this ln v have losses that reach a good part of the grid, and need transforms of its size. */
    double lastFullFrailty(LossGrid grid) {
        double rareLevel = IntStream.range(0, cells.size())
                .mapToDouble(
                        i -> cells.rates().get(i) * cells.laws().get(i).survival(grid.end() / (16.0 * cells.size())))
                .max()
                .orElseThrow();
        return LevyCells.frailtyMissing(theta, rareLevel);
    }

    @Override
    public double leastError() {
        return cells.size() > 2 ? Fineness.LEAST_ERROR : 0;
    }

    @Override
    public double cost(LossGrid grid) {
        double full = Math.min(Math.max((lastFullFrailty(grid) - start(grid)) / step(grid), 0), nodes(grid));
        return LossPart.costOf(cells.size() * (5 + 0.6 * full), grid) + 1e-4 * cells.size() * nodes(grid);
    }
}
