package dev.opcap.exact.lattice;

import java.util.List;

/** A loss that is independent of all other parts of a sum. */
public interface LossPart {
    void addTo(LatticeSum sum);

    /** About how many seconds of one core {@link #addTo} takes. It only has to tell seconds from hours. */
    double cost(LossGrid grid);

    /** The relative error of a figure that may remain however well two resolutions agree. */
    default double leastError() {
        return 0;
    }

    /** Losses that are multiples of this, or of it times a power of two, are not rounded. */
    default double spacing(LossGrid grid) {
        return grid.step();
    }

    /** The cost of rounding or transforming so many laws. */
    static double costOf(double transforms, LossGrid grid) {
        return 5e-8 * transforms * grid.size();
    }

    /** The law of the sum of independent parts. */
    static LatticeLaw solve(List<? extends LossPart> parts, LossGrid grid) {
        LatticeSum sum = new LatticeSum(grid);
        parts.forEach(part -> part.addTo(sum));
        return sum.lattice();
    }
}
