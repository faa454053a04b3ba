package dev.opcap.sampling.block;

import dev.opcap.sampling.kernel.DrawBuffer;

/** Is shown every loss of the plain scenarios that a sampler draws. It changes no draw. */
public interface LossObserver {
    /** The origin of a loss that comes from no shock and no Lévy event. Those are numbered from 0 within their block. */
    int OWN = -1;

    /** The chunk's draws from a position on have this origin: a shock, a Lévy block's period, or {@link #OWN}. */
    void enter(int origin, int position);

    /** The chunk's arguments are losses. Each falls in the plain scenario (word &amp; mask) | first. */
    void seeChunk(int cell, DrawBuffer chunk, int first, int mask);

    void seeOne(int cell, int plain, long word, double loss);
}
