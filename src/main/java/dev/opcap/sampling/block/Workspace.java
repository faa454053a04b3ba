package dev.opcap.sampling.block;

import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import dev.opcap.sampling.kernel.DrawBuffer;
import dev.opcap.sampling.kernel.EventPicker;
import dev.opcap.sampling.kernel.Kernels;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** One thread's scratch memory, and the batch that it is filling. */
public final class Workspace {
    public final DrawBuffer chunk;
    public final EventPicker picker;
    public final LossWatch watch;

    /** Each cell's loss in each scenario of the batch. */
    public final double[][] losses;

    private int firstScenario;
    private int scenarioMask;

    private @Nullable LossObserver observer;

    public Workspace(Model model, Optional<BinnedCells> binned, Kernels kernels) {
        watch = new LossWatch(model, binned);
        chunk = new DrawBuffer(kernels);
        picker = new EventPicker(chunk);
        losses = new double[model.cells().size()][ScenarioColumns.BATCH];
    }

    /** From now on every loss is also shown to the observer, which changes no draw. */
    public void showTo(LossObserver watcher) {
        observer = watcher;
    }

    /** Tells a replay the origin of the draws that follow, as {@link LossObserver#enter} numbers it. */
    public void enter(int origin) {
        if (observer != null) {
            observer.enter(origin, chunk.size);
        }
    }

    public void clear() {
        watch.clear();
        for (double[] column : losses) {
            Arrays.fill(column, 0);
        }
    }

    /** The losses that follow fall in so many scenarios, a power of two, from {@code first} on. */
    public void aimAt(int first, int span) {
        firstScenario = first;
        scenarioMask = span - 1;
        enter(LossObserver.OWN);
    }

    /** Adds the chunk's losses to a cell, and empties the chunk. */
    public void flush(SampledCell column) {
        if (observer != null || watch.watches(column.position())) {
            column.table().toLosses(chunk);
            flushAmounts(column);
        } else {
            column.table().addLosses(chunk, losses[column.position()], firstScenario, scenarioMask);
            chunk.size = 0;
        }
    }

    /** Adds to each scenario of a span as many losses as its count says. */
    public void addCounted(SampledCell column, RandomStream random, int span, IntToLongFunction counts) {
        for (int scenario = 0; scenario < span; scenario++) {
            long left = counts.applyAsLong(scenario);
            while (left > 0) {
                int taken = (int) Math.min(left, DrawBuffer.CAPACITY - chunk.size);
                Arrays.fill(chunk.word, chunk.size, chunk.size + taken, scenario);
                chunk.size += taken;
                left -= taken;
                if (chunk.isFull()) {
                    chunk.drawSurvivals(random);
                    flush(column);
                }
            }
        }
        chunk.drawSurvivals(random);
        flush(column);
    }

    /** The same for a chunk whose arguments are the losses themselves. */
    void flushAmounts(SampledCell column) {
        double[] sums = losses[column.position()];
        double[] amounts = chunk.argument;
        long[] words = chunk.word;
        int size = chunk.size;
        for (int i = 0; i < size; i++) {
            sums[(((int) words[i] & scenarioMask) | firstScenario) & (sums.length - 1)] += amounts[i];
        }
        if (watch.watches(column.position())) {
            for (int i = 0; i < size; i++) {
                watch.see(column.position(), ((int) words[i] & scenarioMask) | firstScenario, amounts[i]);
            }
        }
        if (observer != null) {
            observer.seeChunk(column.position(), chunk, firstScenario, scenarioMask);
        }
        chunk.size = 0;
    }

    /** Adds one loss to the scenario that a word's low bits name. */
    public void add(SampledCell column, long word, double loss) {
        int scenario = ((int) word & scenarioMask) | firstScenario;
        losses[column.position()][scenario] += loss;
        watch.see(column.position(), scenario, loss);
        if (observer != null) {
            observer.seeOne(column.position(), scenario, word, loss);
        }
    }
}
