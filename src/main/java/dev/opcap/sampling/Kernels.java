package dev.opcap.sampling;

/**
 * The sampler's arithmetic, as passes over arrays. Both implementations do the same IEEE operations in the same
 * order, so they give the same bits. Arrays have {@link Chunk#CAPACITY} entries, and those past the count may be overwritten.
 */
interface Kernels {
    /** Adding this to a double's bits carries into the exponent just when the mantissa is √2 or more. */
    long ROOT_TWO_CARRY = RandomStream.BITS_OF_ONE - 0x3fe6a09e667f3bcdL;

    /** The double with these bits, plus an integer k in the low ones, is 2⁵² + k. */
    long BITS_OF_TWO_TO_52 = 0x4330000000000000L;

    /** Adding this rounds to an integer, and leaves it in the low bits. */
    double ROUNDER = 0x1.8p52;

    double LN_2 = 0.6931471805599453;
    double LN_2_REMAINDER = 2.3190468138462996e-17;

    /** The exponential's argument is held within ± this, so that its result is a normal double. */
    double MAX_EXPONENT = 700;

    /** The Vector API's kernels if the JVM has that module and wide registers; otherwise the plain ones. */
    Kernels FASTEST = KernelChoice.fastest();

    /** words = mix(counters + shift), and uniforms from those words. */
    void draw(long[] counters, long shift, long[] words, double[] uniforms, int count);

    /** x = factor × ln(inner + x) + outer, for positive inner + x. */
    void log(double[] x, double[] inner, double factor, double[] outer, int count);

    /** x = e^x × (first + second). */
    void exp(double[] x, double[] first, double[] second, int count);

    /** Sets {@code address} and {@code place} from {@code survival} and from the masked {@code word}. */
    void locate(Chunk chunk, TableLayout layout, int scenarioMask);
}
