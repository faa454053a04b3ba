package dev.opcap.sampling.move;

import dev.opcap.sampling.block.LossBins;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.WeightedChoice;
import java.util.stream.IntStream;

/** A {@link JumpSource}'s law by ranges of size. Tilts use fine ranges, and a jump's bin is four of them. */
public final class BinnedSource {
    /** A fine range's number, shifted by this, is its bin's. */
    public static final int FINE_BITS = 2;

    private static final int GUIDE_SHIFT = 49;

    public final JumpSource source;

    /** The survival probability at the start of each fine range, and 0 at the end. */
    private final double[] above;

    /** Where the search for a survival probability's range starts. */
    private final short[] guide = new short[256];

    BinnedSource(JumpSource source, LossBins ranges) {
        this.source = source;
        above = new double[ranges.count() + 1];
        for (int range = 0; range < ranges.count(); range++) {
            above[range] =
                    Math.min(source.survival().applyAsDouble(ranges.start(range)), range == 0 ? 1 : above[range - 1]);
        }
        for (int slot = 0, range = 0; slot < guide.length; slot++) {
            while (slotOf(above[range + 1]) < slot) {
                range++;
            }
            guide[slot] = (short) range;
        }
    }

    /** How many of its draws a scenario expects in a bin. */
    public double expectedIn(int bin) {
        return source.draws() * (above[bin << FINE_BITS] - above[(bin + 1) << FINE_BITS]);
    }

    /** The survival probability of a draw that falls in a bin. */
    double drawInBin(int bin, RandomStream random) {
        return between(bin << FINE_BITS, (bin + 1) << FINE_BITS, random);
    }

    /** The same for a range that is chosen from {@link #addedBy}. */
    double drawAdded(WeightedChoice added, RandomStream random) {
        int range = added.indexAt(random.nextUniform());
        return between(range, range + 1, random);
    }

    /** The fine range of a draw, by its survival probability; −1 below the first. */
    int rangeOf(double survival, int least) {
        if (survival >= above[least]) {
            return -1;
        }
        int range = guide[Math.min(slotOf(survival), guide.length - 1)];
        while (above[range + 1] > survival) {
            range++;
        }
        return range;
    }

    /** It rises by 8 with each halving of a probability. */
    private static int slotOf(double survival) {
        return (int) ((RandomStream.BITS_OF_ONE - Double.doubleToRawLongBits(survival)) >> GUIDE_SHIFT);
    }

    /** The probability that a tilt adds to each range: its own, times the tilt's factor less 1. */
    WeightedChoice addedBy(Tilts tilts, int tilt) {
        return new WeightedChoice(IntStream.range(0, above.length - 1)
                .mapToDouble(range -> mass(range) * tilts.growth(range, tilt))
                .toArray());
    }

    /** E[g ln g] for a tilt's factor g on one draw. */
    double meanLogFactor(Tilts tilts, int tilt) {
        return IntStream.range(0, above.length - 1)
                .mapToDouble(range -> mass(range) * (1 + tilts.growth(range, tilt)) * tilts.logFactor(range, tilt))
                .sum();
    }

    private double mass(int range) {
        return above[range] - above[range + 1];
    }

    private double between(int from, int to, RandomStream random) {
        return RandomStream.withinOpenUnit(above[to] + random.nextUniform() * (above[from] - above[to]));
    }
}
