package dev.opcap.sampling;

import static dev.opcap.sampling.RandomStream.BITS_OF_ONE;

/** The kernels in plain Java. The logarithm and exponential are within 1e-14 relative of the true functions. */
final class ScalarKernels implements Kernels {
    @Override
    public void draw(long[] counters, long shift, long[] words, double[] uniforms, int count) {
        for (int i = 0; i < count; i++) {
            long word = RandomStream.mix(counters[i] + shift);
            words[i] = word;
            uniforms[i] = RandomStream.uniform(word);
        }
    }

    @Override
    public void log(double[] x, double[] inner, double factor, double[] outer, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = Math.fma(logOf(inner[i] + x[i]), factor, outer[i]);
        }
    }

    @Override
    public void exp(double[] x, double[] first, double[] second, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = expOf(x[i]) * (first[i] + second[i]);
        }
    }

    @Override
    public void locate(Chunk chunk, TableLayout layout, int scenarioMask) {
        int resolution = layout.resolution();
        int lastRow = layout.rows() + 1;
        for (int i = 0; i < chunk.size; i++) {
            long lower = Double.doubleToRawLongBits(chunk.survival[i]);
            long upper = 2 * TableLayout.HALF - Double.doubleToRawLongBits(1 - chunk.survival[i]);
            // Masks in place of branches, which would be mispredicted half the time.
            long isLower = (lower - TableLayout.HALF) >> 63;
            long isHit = (lower - BITS_OF_ONE) >> 63;
            long code = (lower & isLower) | (upper & ~isLower);
            int row = Math.min(Math.max((int) ((code - TableLayout.FIRST) >> (52 - resolution)) + 1, 0), lastRow);
            chunk.address[i] = ((row & isHit) | (layout.missRow() & ~isHit)) << 34 | (chunk.word[i] & scenarioMask);
            chunk.place[i] = Double.longBitsToDouble((code << (12 + resolution)) >>> 12 | BITS_OF_ONE) - 1.5;
        }
    }

    /** ln x = k ln 2 + 2 atanh s, where x = 2^k m, √½ ≤ m &lt; √2 and s = (m − 1)/(m + 1). */
    private static double logOf(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long exponent = (bits + ROOT_TWO_CARRY) >>> 52;
        double m = Double.longBitsToDouble(bits - (exponent << 52) + BITS_OF_ONE);
        double k = Double.longBitsToDouble(exponent | BITS_OF_TWO_TO_52) - (0x1p52 + 1023);
        double s = (m - 1) / (m + 1);
        double z = s * s;
        double series = Math.fma(z, 2.0 / 17, 2.0 / 15);
        series = Math.fma(series, z, 2.0 / 13);
        series = Math.fma(series, z, 2.0 / 11);
        series = Math.fma(series, z, 2.0 / 9);
        series = Math.fma(series, z, 2.0 / 7);
        series = Math.fma(series, z, 2.0 / 5);
        series = Math.fma(series, z, 2.0 / 3);
        series = Math.fma(series, z, 2.0);
        return Math.fma(k, LN_2, series * s);
    }

    /** e^x = 2^k e^r with |r| ≤ ½ ln 2, and e^r by its Taylor series. */
    private static double expOf(double unbounded) {
        double x = unbounded > MAX_EXPONENT ? MAX_EXPONENT : unbounded < -MAX_EXPONENT ? -MAX_EXPONENT : unbounded;
        double rounded = Math.fma(x, 1 / LN_2, ROUNDER);
        double k = rounded - ROUNDER;
        double r = Math.fma(k, -LN_2_REMAINDER, Math.fma(k, -LN_2, x));
        double series = Math.fma(r, 1.0 / 39916800, 1.0 / 3628800);
        series = Math.fma(series, r, 1.0 / 362880);
        series = Math.fma(series, r, 1.0 / 40320);
        series = Math.fma(series, r, 1.0 / 5040);
        series = Math.fma(series, r, 1.0 / 720);
        series = Math.fma(series, r, 1.0 / 120);
        series = Math.fma(series, r, 1.0 / 24);
        series = Math.fma(series, r, 1.0 / 6);
        series = Math.fma(series, r, 0.5);
        series = Math.fma(series, r, 1.0);
        series = Math.fma(series, r, 1.0);
        return Double.longBitsToDouble(
                Double.doubleToRawLongBits(series) + (Double.doubleToRawLongBits(rounded) << 52));
    }
}
