package dev.opcap.sampling;

import static dev.opcap.sampling.RandomStream.BITS_OF_ONE;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernels}, operation for operation, in vector lanes. Every loop is a method of its own and calls no
 * helper that takes or returns a vector: if the compiler fails to inline one, each vector is boxed on the heap.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();

    VectorKernels() {
        // Narrower machines lack a vector multiply of longs, and the API's fallback is far slower than plain code.
        if (LANES < 4 || LONGS.length() != LANES) {
            throw new UnsupportedOperationException("vectors of " + LANES + " doubles are too short");
        }
    }

    @Override
    public void draw(long[] counters, long shift, long[] words, double[] uniforms, int count) {
        for (int i = 0; i < count; i += LANES) {
            LongVector z = LongVector.fromArray(LONGS, counters, i).add(shift);
            z = z.lanewise(XOR, z.lanewise(LSHR, 30)).mul(RandomStream.MIX_1);
            z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(RandomStream.MIX_2);
            z = z.lanewise(XOR, z.lanewise(LSHR, 31));
            z.intoArray(words, i);
            z.lanewise(LSHR, 12)
                    .or(BITS_OF_ONE)
                    .reinterpretAsDoubles()
                    .sub(RandomStream.JUST_UNDER_ONE)
                    .intoArray(uniforms, i);
        }
    }

    @Override
    public void log(double[] x, double[] inner, double factor, double[] outer, int count) {
        for (int i = 0; i < count; i += LANES) {
            LongVector bits = DoubleVector.fromArray(DOUBLES, inner, i)
                    .add(DoubleVector.fromArray(DOUBLES, x, i))
                    .reinterpretAsLongs();
            LongVector exponent = bits.add(ROOT_TWO_CARRY).lanewise(LSHR, 52);
            DoubleVector m =
                    bits.sub(exponent.lanewise(LSHL, 52)).add(BITS_OF_ONE).reinterpretAsDoubles();
            DoubleVector k =
                    exponent.or(BITS_OF_TWO_TO_52).reinterpretAsDoubles().sub(0x1p52 + 1023);
            DoubleVector s = m.sub(1).div(m.add(1));
            DoubleVector z = s.mul(s);
            DoubleVector series = z.fma(2.0 / 17, 2.0 / 15)
                    .fma(z, z.broadcast(2.0 / 13))
                    .fma(z, z.broadcast(2.0 / 11))
                    .fma(z, z.broadcast(2.0 / 9))
                    .fma(z, z.broadcast(2.0 / 7))
                    .fma(z, z.broadcast(2.0 / 5))
                    .fma(z, z.broadcast(2.0 / 3))
                    .fma(z, z.broadcast(2.0));
            k.fma(k.broadcast(LN_2), series.mul(s))
                    .fma(k.broadcast(factor), DoubleVector.fromArray(DOUBLES, outer, i))
                    .intoArray(x, i);
        }
    }

    @Override
    public void exp(double[] x, double[] first, double[] second, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector unbounded = DoubleVector.fromArray(DOUBLES, x, i);
            DoubleVector bounded = unbounded
                    .blend(MAX_EXPONENT, unbounded.compare(GT, MAX_EXPONENT))
                    .blend(-MAX_EXPONENT, unbounded.compare(LT, -MAX_EXPONENT));
            DoubleVector rounded = bounded.fma(1 / LN_2, ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(k.broadcast(-LN_2_REMAINDER), k.fma(k.broadcast(-LN_2), bounded));
            DoubleVector series = r.fma(1.0 / 39916800, 1.0 / 3628800)
                    .fma(r, r.broadcast(1.0 / 362880))
                    .fma(r, r.broadcast(1.0 / 40320))
                    .fma(r, r.broadcast(1.0 / 5040))
                    .fma(r, r.broadcast(1.0 / 720))
                    .fma(r, r.broadcast(1.0 / 120))
                    .fma(r, r.broadcast(1.0 / 24))
                    .fma(r, r.broadcast(1.0 / 6))
                    .fma(r, r.broadcast(0.5))
                    .fma(r, r.broadcast(1.0))
                    .fma(r, r.broadcast(1.0));
            series.reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(LSHL, 52))
                    .reinterpretAsDoubles()
                    .mul(DoubleVector.fromArray(DOUBLES, first, i).add(DoubleVector.fromArray(DOUBLES, second, i)))
                    .intoArray(x, i);
        }
    }

    @Override
    public void locate(Chunk chunk, TableLayout layout, int scenarioMask) {
        int resolution = layout.resolution();
        long lastRow = layout.rows() + 1;
        long missRow = layout.missRow();
        int count = chunk.size;
        for (int i = 0; i < count; i += LANES) {
            DoubleVector survival = DoubleVector.fromArray(DOUBLES, chunk.survival, i);
            LongVector lower = survival.reinterpretAsLongs();
            LongVector upper = lower.broadcast(2 * TableLayout.HALF)
                    .sub(survival.broadcast(1.0).sub(survival).reinterpretAsLongs());
            LongVector code = upper.blend(lower, lower.compare(LT, TableLayout.HALF));
            code.sub(TableLayout.FIRST)
                    .lanewise(ASHR, 52 - resolution)
                    .add(1)
                    .max(0)
                    .min(lastRow)
                    .blend(missRow, lower.compare(GE, BITS_OF_ONE))
                    .lanewise(LSHL, 34)
                    .or(LongVector.fromArray(LONGS, chunk.word, i).and(scenarioMask))
                    .intoArray(chunk.address, i);
            code.lanewise(LSHL, 12 + resolution)
                    .lanewise(LSHR, 12)
                    .or(BITS_OF_ONE)
                    .reinterpretAsDoubles()
                    .sub(1.5)
                    .intoArray(chunk.place, i);
        }
    }
}
