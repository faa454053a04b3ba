package dev.opcap.sampling.rank;

import dev.opcap.sampling.kernel.RandomStream;

/**
 * How ranks are to be drawn: as the model has them, under a tilt, or given one of them.
 *
 * @param tilt negative for none
 * @param place that of the given rank; negative for none
 */
public record RankMove(int tilt, int place, double survival) {
    public static final RankMove NONE = new RankMove(-1, -1, Double.NaN);

    public static RankMove tilted(int tilt) {
        return new RankMove(tilt, -1, Double.NaN);
    }

    public static RankMove given(int place, double survival) {
        return new RankMove(-1, place, RandomStream.withinOpenUnit(survival));
    }

    boolean isTilted() {
        return tilt >= 0;
    }

    boolean isGiven() {
        return place >= 0;
    }
}
