package dev.opcap.sampling.kernel;

import java.util.Arrays;

/**
 * Draws an index with probability in proportion to its weight, by inversion. A guide table holds where the search
 * starts for each of some equal ranges of the uniform, so a draw takes constant time on average.
 */
public final class WeightedChoice {
    private static final int LONGEST_WALK = 32;

    /** With this many, a search among few weights seldom takes a step, which would be mispredicted. */
    private static final int FEWEST_RANGES = 128;

    private final double[] cumulative;
    private final int[] guide;

    public WeightedChoice(double[] weights) {
        cumulative = new double[weights.length];
        Arrays.setAll(cumulative, i -> weights[i] + (i == 0 ? 0 : cumulative[i - 1]));
        guide = new int[Integer.highestOneBit(Math.max(weights.length / 4, FEWEST_RANGES))];
        for (int slot = 0, index = 0; slot < guide.length; slot++) {
            while (cumulative[index] < total() * ((double) slot / guide.length)) {
                index++;
            }
            guide[slot] = index;
        }
    }

    public double total() {
        return cumulative[cumulative.length - 1];
    }

    public int indexAt(double uniform) {
        double target = total() * uniform;
        int slot = (int) (uniform * guide.length);
        int index = guide[slot];
        // Thousands of tiny weights may share a range, as in a far tail.
        for (int last = slot + 1 < guide.length ? guide[slot + 1] : cumulative.length - 1;
                last - index > LONGEST_WALK; ) {
            int middle = (index + last) >>> 1;
            if (cumulative[middle] < target) {
                index = middle + 1;
            } else {
                last = middle;
            }
        }
        while (cumulative[index] < target) {
            index++;
        }
        return index;
    }
}
