package dev.opcap.measure;

import dev.opcap.model.Simulation;
import java.util.List;

/**
 * How a run's rows were drawn, as far as measuring them must know.
 *
 * @param clusterSize consecutive rows that share their small losses, and so are not independent; 1 where all weights are 1
 * @param notes what the user should know of it
 */
public record SamplingDesign(int samplerVersion, int clusterSize, List<String> notes) {
    public static final int FIRST_SAMPLER = 1;

    /** Raised whenever the same model, seed and tail plan would give other rows or intervals. */
    public static final int LATEST_SAMPLER = 2;

    public static final SamplingDesign PLAIN = new SamplingDesign(LATEST_SAMPLER, 1, List.of());

    public static boolean isKnown(int samplerVersion) {
        return samplerVersion >= FIRST_SAMPLER && samplerVersion <= LATEST_SAMPLER;
    }

    public boolean isWeighted() {
        return clusterSize > 1;
    }

    /** A run of the first sampler ends with that sampler's digits, so its intervals allow for no skew and no lattice. */
    public boolean isFormer() {
        return samplerVersion == FIRST_SAMPLER;
    }

    /** The sampling that was really used, whatever was asked for. */
    public Simulation.Sampling sampling() {
        return isWeighted() ? Simulation.Sampling.TAIL : Simulation.Sampling.PLAIN;
    }

    public SamplingDesign withNotes(List<String> others) {
        return new SamplingDesign(samplerVersion, clusterSize, others);
    }
}
