package dev.opcap.measure;

import java.time.Duration;
import java.time.Instant;

/**
 * How and when a run was made. None of this changes a figure, but for the sampler's version.
 *
 * @param modelSha256 the digest of the run folder's model.yaml
 */
public record Provenance(
        String opcapVersion,
        int samplerVersion,
        String sparkVersion,
        String javaVersion,
        String modelSha256,
        String folder,
        int partitions,
        Instant started,
        Duration simulationTime,
        Duration reductionTime) {}
