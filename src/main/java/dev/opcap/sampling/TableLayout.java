package dev.opcap.sampling;

/**
 * How a {@link QuantileTable} cuts up the survival probabilities s. The code of s is its bits below ½, and the
 * mirrored bits of 1 − s above. Rows are equal runs of codes, so they narrow toward both 0 and 1.
 *
 * <p>Rows 1 to {@link #rows} hold cubics. The rows on either side catch what lies beyond, and the last is for misses.
 *
 * @param resolution each halving of s, or of 1 − s, has 2^resolution rows
 */
record TableLayout(int resolution) {
    static final int COARSEST = 5;
    static final int FINEST = 7;

    /** Halvings tabulated on each side of ½. Beyond them, 1 draw in 65,536, the law itself is asked. */
    static final int OCTAVES = 16;

    static final long HALF = 0x3fe0000000000000L;
    static final long FIRST = HALF - ((long) OCTAVES << 52);

    int rows() {
        return (2 * OCTAVES) << resolution;
    }

    int missRow() {
        return rows() + 2;
    }

    /** The survival probability at a place in [−½, ½] of a row. */
    double survival(int row, double place) {
        double start = startOf(row);
        return start + (place + 0.5) * (startOf(row + 1) - start);
    }

    private double startOf(int row) {
        long code = FIRST + ((long) (row - 1) << (52 - resolution));
        return code < HALF ? Double.longBitsToDouble(code) : 1 - Double.longBitsToDouble(2 * HALF - code);
    }
}
