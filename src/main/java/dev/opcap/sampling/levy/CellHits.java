package dev.opcap.sampling.levy;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.block.Workspace;
import dev.opcap.sampling.kernel.DrawBuffer;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One cell of a Clayton Lévy block, for θ from 0.01 on. θ = ∞ is complete dependence.
 *
 * <p>With E standard exponential and c the cell's {@link BandAxis#logUnit unit}, an event at the place y hits the cell
 * if E &gt; (cy)^θ. The loss then has the hazard −ln s = (ln E)/θ − ln(cy). A band's floor is that bound on E at its
 * lower edge, and an event is a candidate if E exceeds the floor. E is then the floor plus a fresh exponential, and a
 * few candidates still miss.
 *
 * <p>Derivation: docs/methods.md#bands.
 */
final class CellHits implements LevyHits {
    /** Above a hit probability of ¾ it is cheaper to make every event a candidate than to skip any. */
    private static final double DENSE_FLOOR = -log(0.75);

    private final double theta;
    private final SampledCell column;
    private final double logUnit;
    private final double[] gapScales;

    /** @param exposure the years that a span covers in all */
    CellHits(double theta, SampledCell column, double rate, double exposure) {
        this.theta = theta;
        this.column = column;
        logUnit = BandAxis.logUnit(theta, rate, exposure);
        // Expected hits rise with the band until the floor passes 1/θ, and then fall faster than geometrically.
        gapScales = IntStream.iterate(
                        0,
                        band -> floor(band) <= 1 / theta || !BandAxis.isNegligible(band, -floor(band)),
                        band -> band + 1)
                .mapToDouble(band -> floor(band) < DENSE_FLOOR ? 0 : BandAxis.gapScale(band, -floor(band)))
                .toArray();
    }

    @Override
    public int bands() {
        return gapScales.length;
    }

    @Override
    public long label() {
        return column.label();
    }

    @Override
    public void sample(long[] keys, long[] counts, RandomStream random, Workspace workspace) {
        DrawBuffer chunk = workspace.chunk;
        workspace.picker.start(random.split(0));
        for (int band = 0; band < gapScales.length; band++) {
            long left = counts[band];
            while (left > 0) {
                int from = chunk.size;
                left = workspace.picker.pick(keys[band], left, gapScales[band]);
                if (chunk.size > from) {
                    describe(band, chunk, from);
                }
                if (chunk.isFull()) {
                    flush(random, workspace);
                }
            }
        }
        flush(random, workspace);
    }

    /**
     * Notes what the chunk's candidates from {@code from} on take from their band. {@link #flush} makes each one's
     * hazard as ln(floor + a fresh exponential)/θ + base − ln(1 + (u − ½) × BAND_WIDTH), where u is the event's
     * uniform. The last two terms must come to −ln(cy), so base is −ln(c × the band's middle).
     *
     * <p>Derivation: docs/methods.md#bands.
     */
    private void describe(int band, DrawBuffer chunk, int from) {
        Arrays.fill(chunk.floor, from, chunk.size, gapScales[band] == 0 ? 0 : floor(band));
        BandAxis.describePlaces(band, logUnit, chunk, from);
    }

    /** Gives the candidates their scenarios and their hazards −ln s, and adds their losses. */
    private void flush(RandomStream random, Workspace workspace) {
        DrawBuffer chunk = workspace.chunk;
        chunk.drawExponentials(random, chunk.argument, chunk.floor, chunk.size);
        chunk.kernels.log(chunk.argument, 1 / theta, chunk.base, chunk.place, chunk.size);
        chunk.openEvents();
        chunk.kernels.lessBandLog(chunk.argument, chunk.place, chunk.size);
        workspace.flush(column);
    }

    private double floor(int band) {
        double logLevel = BandAxis.logEdge(band) + logUnit;
        return logLevel == 0 ? 1 : exp(theta * logLevel);
    }
}
