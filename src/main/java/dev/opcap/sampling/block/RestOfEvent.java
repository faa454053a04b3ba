package dev.opcap.sampling.block;

import dev.opcap.sampling.kernel.RandomStream;
import java.util.Optional;

/**
 * Draws the rest of an event, given that it caused a certain loss in one cell of a block.
 *
 * <p>Derivation: docs/methods.md#the-rest-of-an-event.
 */
public interface RestOfEvent {
    /** Takes an event's losses. */
    interface EventSink {
        void add(int cell, double loss);

        /** Names the event's origin, as {@link LossObserver#enter} numbers it, unless it is a cell's own. */
        default void cameFrom(int origin) {}
    }

    /** Adds the other cells' losses, given a cell by its place in the block and its loss's survival probability. */
    void draw(int place, double survival, RandomStream random, EventSink event);

    /** The faster way for a block whose events hit many cells. Each call builds its tables. */
    default Optional<ManyEvents> inBulk() {
        return Optional.empty();
    }
}
