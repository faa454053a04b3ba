package dev.opcap.sampling.kernel;

import java.util.stream.LongStream;

/**
 * Scratch arrays for a run of draws in one cell. Each step of the sampler is one short pass over them, which keeps
 * them in the first-level cache and lets the processor overlap many draws.
 */
public final class DrawBuffer {
    /** A multiple of every vector length. */
    public static final int CAPACITY = 256;

    private static final long[] STEPS =
            LongStream.range(0, CAPACITY).map(i -> i * RandomStream.GAMMA).toArray();
    private static final double[] ZEROS = new double[CAPACITY];

    /** The draws in use. */
    public int size;

    /** Each loss's survival probability or hazard, according to its table's axis. */
    public final double[] argument = new double[CAPACITY];

    /** A word whose low bits name each loss's scenario. */
    public final long[] word = new long[CAPACITY];

    /** Where in a {@link QuantileTable} each loss lies: the row's offset in the high half, the scenario in the low. */
    final long[] address = new long[CAPACITY];

    /** The place within that row, in [−½, ½). */
    public final double[] place = new double[CAPACITY];

    // What a Lévy candidate takes from its band: the least value of its exponential, and the band's term in its
    // hazard. CellHits fills both.
    public final double[] floor = new double[CAPACITY];
    public final double[] base = new double[CAPACITY];

    public final Kernels kernels;

    public DrawBuffer(Kernels kernels) {
        this.kernels = kernels;
    }

    public boolean isFull() {
        return size == CAPACITY;
    }

    /** Gives each draw a uniform survival probability and a scenario of its own. */
    public void drawLosses(RandomStream random) {
        kernels.draw(STEPS, random.reserve(size), word, argument, size);
    }

    /** Gives each draw a uniform survival probability, and leaves its scenario alone. */
    public void drawSurvivals(RandomStream random) {
        kernels.draw(STEPS, random.reserve(size), address, argument, size);
    }

    /** Fills an array of this chunk's capacity with so many standard exponentials. */
    public void drawExponentials(RandomStream random, double[] out, int count) {
        drawExponentials(random, out, ZEROS, count);
    }

    /** The same, each added to a starting value. */
    public void drawExponentials(RandomStream random, double[] out, double[] start, int count) {
        kernels.draw(STEPS, random.reserve(count), address, out, count);
        kernels.log(out, -1, start, place, count);
    }

    /** Replaces each event's counter in {@code word} by the event's word, and puts its uniform in {@code place}. */
    public void openEvents() {
        kernels.draw(word, 0, word, place, size);
    }
}
