package dev.opcap.exact.part;

import dev.opcap.exact.lattice.JointEvents;
import dev.opcap.exact.lattice.LatticeSum;
import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.lattice.LossPart;
import dev.opcap.exact.lattice.RoundedLaw;
import dev.opcap.law.joint.LevyGrid;
import dev.opcap.numeric.Bisection;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Two cells under a Lévy copula that is built from an ordinary one. Each range of the first's levels is one kind of
 * event.
 *
 * <p>Derivation: docs/methods.md#joint-events.
 */
record FromCopulaPart(LevyGrid levels, LevyCells cells) implements LossPart {
    @Override
    public void addTo(LatticeSum sum) {
        List<RoundedLaw> roundings = cells.addMargins(sum, cells.size());
        double[] seconds = roundings.get(1).survival;
        int[] ranges = DoubleStream.of(seconds)
                .mapToInt(s ->
                        Bisection.firstIndex(levels.ranges(1) - 1, range -> levels.survivalAt(1, range + 1) >= s))
                .toArray();
        sum.addInParallel(levels.ranges(0), (own, row) -> {
            double[] upTo = new double[levels.ranges(1) + 1];
            Arrays.setAll(upTo, range -> range == 0 ? 0 : upTo[range - 1] + levels.rate(row, range - 1));
            double joint = upTo[levels.ranges(1)];
            if (joint > 0) {
                JointEvents events = new JointEvents(own, joint * cells.years());
                events.add(roundings.get(0), piece -> shareBelow(0, row, roundings.get(0).survival[piece]));
                events.add(
                        roundings.get(1),
                        piece -> (upTo[ranges[piece]]
                                        + levels.rate(row, ranges[piece])
                                                * shareBelow(1, ranges[piece], seconds[piece]))
                                / joint);
                events.finish();
            }
        });
    }

    /** The share of a range of levels whose losses have a survival probability below the given one. */
    private double shareBelow(int cell, int range, double survival) {
        double start = levels.survivalAt(cell, range);
        return Math.min(Math.max((survival - start) / (levels.survivalAt(cell, range + 1) - start), 0), 1);
    }

    @Override
    public double cost(LossGrid grid) {
        return LossPart.costOf(2.0 * levels.ranges(0), grid);
    }
}
