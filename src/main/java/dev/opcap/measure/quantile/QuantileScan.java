package dev.opcap.measure.quantile;

import dev.opcap.measure.scan.ColumnSum;
import dev.opcap.measure.scan.RowSlice;
import dev.opcap.measure.scan.Scan;
import dev.opcap.model.ScenarioColumns;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One step of every unfinished {@link QuantileSearch}.
 *
 * @param unitsAWeight how many units of mass a weight of 1 has
 */
public record QuantileScan(List<QuantileSearch> searches, long scenarios, double unitsAWeight, boolean pilot)
        implements Scan<BracketTally, QuantileSearch> {
    /** The first pass over unweighted rows reads this many, or 1 in 32 if that is more. */
    private static final long PILOT = 1 << 16;

    /** Runs the searches to their end. */
    public static List<QuantileSearch> complete(
            List<QuantileSearch> start, long scenarios, double unitsAWeight, Scan.Runner runner) {
        List<QuantileSearch> searches = new ArrayList<>(start);
        long pilot = ScenarioColumns.inWholeBatches(Math.max(PILOT, scenarios / 32));
        if (unitsAWeight == 1 && pilot < scenarios) {
            runner.run(new QuantileScan(List.copyOf(searches), scenarios, 1, true), pilot)
                    .forEach(searches::set);
        }
        while (!searches.stream().allMatch(QuantileSearch::isDone)) {
            runner.run(new QuantileScan(List.copyOf(searches), scenarios, unitsAWeight, false), scenarios)
                    .forEach(searches::set);
        }
        return searches;
    }

    @Override
    public Map<Integer, BracketTally> start() {
        return IntStream.range(0, searches.size())
                .filter(i -> !searches.get(i).isDone())
                .boxed()
                .collect(Collectors.toMap(i -> i, i -> searches.get(i).newTally(pilot)));
    }

    @Override
    public void add(Map<Integer, BracketTally> tallies, double[][] columns, int count) {
        RowSlice slice = new RowSlice(columns(), columns.length, count);
        long[] masses = new long[slice.capacity()];
        long[] room = new long[slice.capacity()];
        double[] losses = new double[slice.capacity()];
        slice.forEachIn(columns, count, rows -> {
            weigh(slice.columns()[ScenarioColumns.WEIGHT], rows, masses);
            tallies.forEach((key, tally) -> {
                searches.get(key).source().addUp(slice.columns(), rows, losses);
                tally.add(losses, masses, rows, room);
            });
        });
    }

    private void weigh(double[] weights, int count, long[] masses) {
        for (int row = 0; row < count; row++) {
            double weight = weights[row];
            if (!(weight > 0 && weight <= ScenarioColumns.BATCH)) {
                throw new IllegalStateException(
                        "a stored scenario has the weight " + weight + ", so the scenario table is damaged");
            }
            masses[row] = Math.max((long) (weight * unitsAWeight + 0.5), 1);
        }
    }

    @Override
    public BracketTally merge(BracketTally first, BracketTally second) {
        return first.merge(second);
    }

    @Override
    public QuantileSearch finish(int key, BracketTally tally) {
        if (!pilot && tally.rows() != scenarios) {
            throw new IllegalStateException("read " + tally.rows() + " scenarios where " + scenarios + " were written");
        }
        return pilot
                ? searches.get(key).afterPilot(tally, scenarios)
                : searches.get(key).next(tally);
    }

    @Override
    public BitSet columns() {
        return ColumnSum.columnsOf(
                searches.stream().filter(search -> !search.isDone()).map(QuantileSearch::source));
    }

    @Override
    public boolean needsBatches() {
        return false;
    }
}
