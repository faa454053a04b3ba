package dev.opcap.sampling.move;

import java.util.List;

/** Cells that are independent of all others, before any plan is chosen for them. */
interface Movable {
    List<JumpSource> sources();

    /** Takes its own sources, and the number that the first of them has in the whole model. */
    Mover under(Tilts tilts, List<BinnedSource> binned, int first);
}
