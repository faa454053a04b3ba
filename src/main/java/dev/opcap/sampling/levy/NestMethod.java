package dev.opcap.sampling.levy;

import dev.opcap.sampling.kernel.StableVariates;

/** The two ways to draw a Lévy block's nested groups. They have the same law, and give other bits. */
public enum NestMethod {
    /** That of plain rows and of sampler 1, whose bits must stay. */
    SINGLY,
    /** The faster one, which tail sampling takes. */
    IN_BULK;

    LevyHits hitsOf(NestLayers.NestedCells group) {
        return this == SINGLY ? new NestHits(group) : new NestChunks(group);
    }

    StableVariates stable(double alpha) {
        return this == SINGLY ? StableVariates.direct(alpha) : StableVariates.tabulated(alpha);
    }
}
