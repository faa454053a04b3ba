package dev.opcap.sampling.tail;

import java.io.Serializable;
import java.util.List;

/**
 * What a plan of sampler 2 has beside its jumps for the total.
 *
 * @param candidates how many scenarios are drawn for each cluster, before they are thinned to its rows
 * @param netShares for each bin of losses after insurance, the share of the moves that jump there; empty without insurance
 * @param groupShare the share of the moves that jump for the groups
 * @param tilts their slopes
 * @param tiltShare the share of the moves that tilt
 */
public record FurtherMoves(
        int candidates, List<Double> netShares, double groupShare, List<Double> tilts, double tiltShare)
        implements Serializable {
    public static final FurtherMoves NONE = new FurtherMoves(0, List.of(), 0, List.of(), 0);

    public FurtherMoves {
        netShares = List.copyOf(netShares);
        tilts = List.copyOf(tilts);
    }
}
