package dev.opcap.measure.reduce;

import dev.opcap.measure.Estimate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How precise a run's capital is so far.
 *
 * @param precision the farthest that an interval of the total VaR or the net capital reaches at any level, as a share of its figure
 * @param trusted whether enough clusters stand behind those intervals
 */
public record Attained(double precision, boolean trusted) {
    /** @param net the net total's VaRs; empty where they do not count */
    static Attained of(List<Estimate> gross, List<Estimate> net, double reliefCap, boolean trusted) {
        Stream<Estimate> capital = IntStream.range(0, net.size())
                .mapToObj(level -> net.get(level).withReliefCapped(gross.get(level), reliefCap));
        return new Attained(
                Stream.concat(gross.stream(), capital)
                        .mapToDouble(Estimate::relativeError)
                        .max()
                        .orElseThrow(),
                trusted);
    }
}
