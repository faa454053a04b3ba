package dev.opcap.sampling.block;

import dev.opcap.sampling.kernel.RandomStream;

/** Geometric ranges of large losses, found from a loss's leading bits. The last has no upper end. */
public record LossBins(double floor, int shift, int count) {

    /** Bins of half an octave, or wider if they would be too many, from one loss to another. */
    public static LossBins spanning(double floor, double top, int most) {
        int shift = 51;
        while (indexOf(top / floor, shift) >= most) {
            shift++;
        }
        return new LossBins(floor, shift, (int) indexOf(top / floor, shift) + 1);
    }

    /** The bin of a loss; negative below the floor. */
    public int binOf(double loss) {
        return (int) Math.min(indexOf(loss / floor, shift), count - 1);
    }

    public double start(int bin) {
        return bin == count
                ? Double.POSITIVE_INFINITY
                : floor * Double.longBitsToDouble(RandomStream.BITS_OF_ONE + ((long) bin << shift));
    }

    private static long indexOf(double ratio, int shift) {
        return (Double.doubleToRawLongBits(ratio) - RandomStream.BITS_OF_ONE) >> shift;
    }
}
