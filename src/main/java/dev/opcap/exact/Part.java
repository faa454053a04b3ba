package dev.opcap.exact;

import java.util.List;

/** A loss that is independent of all other parts of a sum. */
interface Part {
    void addTo(Sum sum);

    /** About how many seconds of one core {@link #addTo} takes. It only has to tell seconds from hours. */
    double cost(Grid grid);

    /** The cost of rounding or transforming so many laws. */
    static double costOf(double transforms, Grid grid) {
        return 5e-8 * transforms * grid.size();
    }

    /** The law of the sum of independent parts. */
    static Lattice solve(List<? extends Part> parts, Grid grid) {
        Sum sum = new Sum(grid);
        parts.forEach(part -> part.addTo(sum));
        return sum.lattice();
    }
}
