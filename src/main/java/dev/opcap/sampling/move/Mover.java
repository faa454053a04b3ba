package dev.opcap.sampling.move;

import dev.opcap.sampling.kernel.RandomStream;

/** Makes one block's part of every candidate in a {@link Candidates}, under some {@link Tilts}. It is immutable. */
interface Mover {
    /** Sets the block's losses and adds to the tallies. */
    void move(Candidates pool, RandomStream random);

    /** About the mean of the block's log likelihood ratio under a tilt. */
    double divergence(int tilt);
}
