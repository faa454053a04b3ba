package dev.opcap.sampling.levy;

import dev.opcap.sampling.block.Workspace;
import dev.opcap.sampling.kernel.DrawBuffer;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.ScalarKernels;

/** Draws a nested group's candidates one at a time, in the order that decides the bits of plain rows. */
final class NestHits extends NestLayers {
    NestHits(NestedCells group) {
        super(group);
    }

    @Override
    public void sample(long[] keys, long[] counts, RandomStream random, Workspace workspace) {
        DrawBuffer chunk = workspace.chunk;
        workspace.picker.start(random.split(0));
        for (int band = 0; band < bands.size(); band++) {
            long left = counts[band];
            while (left > 0) {
                left = workspace.picker.pick(keys[band], left, bands.get(band).gapScale());
                for (int i = 0; i < chunk.size; i++) {
                    drawEvent(band, RandomStream.mix(chunk.word[i]), random, workspace);
                }
                chunk.size = 0;
            }
        }
    }

    private void drawEvent(int band, long word, RandomStream random, Workspace workspace) {
        int layer = bands.get(band).layers().indexAt(random.nextUniform());
        double w = bands.get(band).floors()[layer] - ScalarKernels.logOf(random.nextUniform());
        double logB = leastLogB + riseOfLogB.at(random.nextUniform()) - 1;
        // A cell is hit if ln E exceeds this plus θₖ × its logUnit.
        double logFrailty = (theta * BandAxis.logPlace(band, RandomStream.uniform(word))
                        + logB
                        - (1 - alpha) * ScalarKernels.logOf(w))
                / alpha;
        if (logFrailty + ownTheta * logUnits[0] < logTops[layer]) {
            drawCells(
                    logFrailty,
                    leastOf(columns.size(), survivalIn(layer, random.nextUniform())),
                    word,
                    random,
                    workspace);
        }
    }

    /** Given the least of the cells' e^−E, one cell at random has it and the others are uniform above it. */
    private void drawCells(double logFrailty, double least, long word, RandomStream random, Workspace workspace) {
        double logLargest = logOfMinusLog(least);
        int largest = (int) (random.nextUniform() * columns.size());
        for (int cell = 0; cell < logUnits.length && logFrailty + ownTheta * logUnits[cell] < logLargest; cell++) {
            double logE = cell == largest ? logLargest : logOfMinusLog(least + (1 - least) * random.nextUniform());
            double hazard = (logE - logFrailty) / ownTheta - logUnits[cell];
            if (hazard > 0) {
                workspace.add(columns.get(cell), word, columns.get(cell).table().at(hazard));
            }
        }
    }

    private static double logOfMinusLog(double u) {
        return ScalarKernels.logOf(Math.max(-ScalarKernels.logOf(u), 0x1p-60));
    }
}
