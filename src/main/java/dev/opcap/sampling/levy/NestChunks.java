package dev.opcap.sampling.levy;

import dev.opcap.sampling.block.Workspace;
import dev.opcap.sampling.kernel.DrawBuffer;
import dev.opcap.sampling.kernel.QuantileTable;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.TableLayout;

/**
 * Draws a nested group's candidates a chunk at a time, each step as one pass over arrays. The law is that of {@link NestHits},
 * and the draws are several times as fast.
 *
 * <p>Derivation: docs/methods.md#nested-groups.
 */
final class NestChunks extends NestLayers {
    private static final double[] ZEROS = new double[DrawBuffer.CAPACITY];

    private final QuantileTable leastTable;

    NestChunks(NestedCells group) {
        super(group);
        int size = columns.size();
        leastTable = QuantileTable.of(survival -> leastOf(size, survival), TableLayout.Argument.SURVIVAL);
    }

    @Override
    public void sample(long[] keys, long[] counts, RandomStream random, Workspace workspace) {
        DrawBuffer chunk = workspace.chunk;
        NestEvents events = new NestEvents(workspace, random);
        workspace.picker.start(random.split(0));
        for (int band = 0; band < bands.size(); band++) {
            long left = counts[band];
            while (left > 0) {
                int from = chunk.size;
                left = workspace.picker.pick(keys[band], left, bands.get(band).gapScale());
                events.describe(band, from);
                if (chunk.isFull()) {
                    events.flush();
                }
            }
        }
        events.flush();
    }

    /** The candidates of one chunk. */
    private final class NestEvents {
        private final Workspace workspace;
        private final DrawBuffer chunk;
        private final RandomStream random;
        private final long[] words = new long[DrawBuffer.CAPACITY];
        private final int[] layers = new int[DrawBuffer.CAPACITY];

        /** A cell is hit if ln E exceeds this plus θₖ × its logUnit. */
        private final double[] logFrailties = new double[DrawBuffer.CAPACITY];

        /** e^−M and ln M, and the cell that has M. */
        private final double[] leasts = new double[DrawBuffer.CAPACITY];

        private final double[] logLargests = new double[DrawBuffer.CAPACITY];
        private final int[] largests = new int[DrawBuffer.CAPACITY];

        /** The events that may still hit a cell. */
        private final int[] open = new int[DrawBuffer.CAPACITY];

        NestEvents(Workspace workspace, RandomStream random) {
            this.workspace = workspace;
            this.random = random;
            chunk = workspace.chunk;
        }

        /** Gives the candidates from a position on their layers and floors, and their band's term in −ln y. */
        void describe(int band, int from) {
            Band own = bands.get(band);
            for (int i = from; i < chunk.size; i++) {
                layers[i] = own.layers().indexAt(random.nextUniform());
                chunk.floor[i] = own.floors()[layers[i]];
            }
            BandAxis.describePlaces(band, 0, chunk, from);
        }

        void flush() {
            drawFrailties();
            int count = 0;
            for (int i = 0; i < chunk.size; i++) {
                words[count] = chunk.word[i];
                logFrailties[count] = logFrailties[i];
                layers[count] = layers[i];
                count += isNegative(logFrailties[i] + ownTheta * logUnits[0] - logTops[layers[i]]);
            }
            drawLargests(count);
            for (int cell = 0; cell < logUnits.length && count > 0; cell++) {
                int before = count;
                count = 0;
                for (int i = 0; i < before; i++) {
                    int event = open[i];
                    open[count] = event;
                    count += isNegative(logFrailties[event] + ownTheta * logUnits[cell] - logLargests[event]);
                }
                drawCell(cell, count);
            }
            chunk.size = 0;
        }

        /** (θ ln y + ln B − (1 − α) ln W)/α. */
        private void drawFrailties() {
            int count = chunk.size;
            chunk.drawExponentials(random, logFrailties, chunk.floor, count);
            chunk.drawSurvivals(random);
            riseOfLogB.toLosses(chunk);
            chunk.openEvents();
            chunk.kernels.lessBandLog(chunk.base, chunk.place, count);
            for (int i = 0; i < count; i++) {
                chunk.base[i] = (chunk.argument[i] + (leastLogB - 1)) * (1 / alpha) - ownTheta * chunk.base[i];
            }
            chunk.kernels.log(logFrailties, 1 - 1 / alpha, chunk.base, chunk.place, count);
        }

        private void drawLargests(int count) {
            chunk.size = count;
            chunk.drawSurvivals(random);
            for (int i = 0; i < count; i++) {
                chunk.argument[i] = survivalIn(layers[i], chunk.argument[i]);
                largests[i] = (int) (random.nextUniform() * logUnits.length);
                open[i] = i;
            }
            leastTable.toLosses(chunk);
            for (int i = 0; i < count; i++) {
                leasts[i] = RandomStream.withinOpenUnit(chunk.argument[i]);
            }
            System.arraycopy(leasts, 0, logLargests, 0, count);
            chunk.kernels.log(logLargests, -1, ZEROS, chunk.place, count);
            chunk.kernels.log(logLargests, 1, ZEROS, chunk.place, count);
        }

        /** Every e^−E but the least is uniform above that. A negative hazard is a miss. */
        private void drawCell(int cell, int count) {
            chunk.size = count;
            chunk.drawSurvivals(random);
            for (int i = 0; i < count; i++) {
                int event = open[i];
                double share = chunk.argument[i] * Math.min(largests[event] ^ cell, 1);
                chunk.argument[i] = Math.fma(RandomStream.JUST_UNDER_ONE - leasts[event], share, leasts[event]);
                chunk.base[i] = logFrailties[event] * (-1 / ownTheta) - logUnits[cell];
                chunk.word[i] = words[event];
            }
            chunk.kernels.log(chunk.argument, -1, ZEROS, chunk.place, count);
            chunk.kernels.log(chunk.argument, 1 / ownTheta, chunk.base, chunk.place, count);
            workspace.flush(columns.get(cell));
        }
    }

    /** 1 or 0, by the sign bit, since a branch would often be mispredicted. */
    private static int isNegative(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }
}
