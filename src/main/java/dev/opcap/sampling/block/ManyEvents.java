package dev.opcap.sampling.block;

import dev.opcap.sampling.kernel.DrawBuffer;
import dev.opcap.sampling.kernel.RandomStream;

/**
 * Draws many events of one block at once, each given one cell's loss in it. The law is that of {@link RestOfEvent}, but the work
 * goes cell by cell, which keeps each cell's table in the cache.
 */
public interface ManyEvents {
    /** Takes the events' losses, the given ones included. */
    interface ColumnSink {
        /** As {@link RestOfEvent.EventSink#cameFrom}. It comes before any loss. */
        void cameFrom(int event, int origin);

        /** A cell's loss in each event, which is 0 where the event missed it. */
        void addColumn(int cell, double[] losses);
    }

    /** Each event is given by a cell's place in the block and its loss's survival probability. The chunk's size is their count. */
    void drawAll(int[] places, double[] survivals, RandomStream random, DrawBuffer chunk, ColumnSink sink);
}
