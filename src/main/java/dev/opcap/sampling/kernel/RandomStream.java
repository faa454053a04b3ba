package dev.opcap.sampling.kernel;

/**
 * A splittable generator: SplitMix64 (Steele, Lea and Flood 2014), with the bits of {@link java.util.SplittableRandom}.
 * Word k is mix(key + k × GAMMA), so words can be made in any order, and so in vector lanes.
 *
 * <p>Derivation: docs/methods.md#the-generator.
 */
public final class RandomStream {
    public static final long GAMMA = 0x9e3779b97f4a7c15L;
    static final long MIX_1 = 0xbf58476d1ce4e5b9L;
    static final long MIX_2 = 0x94d049bb133111ebL;
    public static final long BITS_OF_ONE = 0x3ff0000000000000L;
    public static final double JUST_UNDER_ONE = 1 - 0x1p-53;

    private final long key;
    private long counter;

    public RandomStream(long key) {
        this.key = key;
        this.counter = key;
    }

    /** A child stream. It depends on this stream's key and the label, and not on what has been drawn. */
    public RandomStream split(long label) {
        return new RandomStream(mix(mix(key ^ MIX_1) + label * GAMMA));
    }

    /** The label of a name, for {@link #split}. */
    public static long label(String name) {
        long hash = name.length();
        for (int i = 0; i < name.length(); i++) {
            hash = mix(hash + GAMMA) ^ name.charAt(i);
        }
        return mix(hash);
    }

    public long nextLong() {
        return mix(reserve(1));
    }

    public double nextUniform() {
        return uniform(nextLong());
    }

    /** Takes the next so many words for use in bulk, and returns the counter of the first. */
    long reserve(int words) {
        long first = counter + GAMMA;
        counter += words * GAMMA;
        return first;
    }

    /** A probability that rounding has left at neither 0 nor 1. */
    public static double withinOpenUnit(double probability) {
        return probability < 1e-300 ? 1e-300 : Math.min(probability, JUST_UNDER_ONE);
    }

    public static long mix(long counter) {
        long z = (counter ^ (counter >>> 30)) * MIX_1;
        z = (z ^ (z >>> 27)) * MIX_2;
        return z ^ (z >>> 31);
    }

    /** (k + ½)/2⁵² for the word's top 52 bits k: never 0 or 1. The low 12 bits stay free to choose a scenario. */
    public static double uniform(long word) {
        return Double.longBitsToDouble((word >>> 12) | BITS_OF_ONE) - JUST_UNDER_ONE;
    }
}
