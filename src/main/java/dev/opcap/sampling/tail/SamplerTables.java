package dev.opcap.sampling.tail;

import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.sampling.move.MovableModel;
import dev.opcap.sampling.plain.BlockSamplers;
import org.jspecify.annotations.Nullable;

/** A model's look-up tables, which a tuner and a sampler share. Each kind is built when it is first asked for. */
public final class SamplerTables {
    public final Model model;
    private @Nullable BlockSamplers plain;
    private @Nullable MovableModel movable;

    public SamplerTables(Model model) {
        this.model = model;
    }

    public synchronized BlockSamplers plain() {
        plain = plain == null ? new BlockSamplers(model) : plain;
        return plain;
    }

    public synchronized MovableModel movable() {
        movable = movable == null ? new MovableModel(model) : movable;
        return movable;
    }

    public boolean wantsTail() {
        return model.simulation().sampling() == Simulation.Sampling.TAIL;
    }
}
