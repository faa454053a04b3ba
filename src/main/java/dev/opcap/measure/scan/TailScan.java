package dev.opcap.measure.scan;

import dev.opcap.model.ScenarioColumns;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes weighted sums over the rows near and beyond the VaRs. */
public record TailScan(List<TailSum> sums, int clusterSize, BitSet columns)
        implements Scan<ClusterSums, ClusterSums.Totals> {
    public static final ColumnSum TOTAL = ColumnSum.of(ScenarioColumns.TOTAL);

    /** Some whole batches at a time, with what several sums share worked out once. */
    static final class BatchView {
        final double[][] columns;
        private final int clusterSize;
        private final Map<ColumnSum, SliceSeries> series = new HashMap<>();
        private final double[] ones;
        private final int[] places;
        private int count;

        private BatchView(RowSlice slice, int clusterSize) {
            this.clusterSize = clusterSize;
            columns = slice.columns();
            ones = new double[slice.capacity()];
            Arrays.fill(ones, 1);
            places = new int[slice.capacity()];
        }

        private void load(int rows) {
            count = rows;
            series.values().forEach(one -> one.load(columns, rows));
        }

        private SliceSeries seriesOf(ColumnSum source) {
            SliceSeries one = series.get(source);
            if (one == null) {
                one = new SliceSeries(source, columns, ones.length);
                one.load(columns, count);
                series.put(source, one);
            }
            return one;
        }

        int[] rowsWithin(ColumnSum source, double from, double to) {
            return seriesOf(source).rowsWithin(from, to);
        }

        /** Adds two quantities of the given ascending rows, each times its row's weight. */
        void sum(ClusterSums sums, int[] rows, double[] a, double[] b) {
            sums.add(rows, columns[ScenarioColumns.WEIGHT], a, b, clusterSize);
        }

        /** A source's losses in the given rows. */
        double[] gather(ColumnSum source, int[] rows) {
            return seriesOf(source).gather(rows);
        }

        /** Each of the given rows' place among them. Any other row has a place that is left from an earlier call. */
        int[] placesOf(int[] rows) {
            for (int place = 0; place < rows.length; place++) {
                places[rows[place]] = place;
            }
            return places;
        }

        /** A one for every row. */
        double[] ones() {
            return ones;
        }
    }

    /** The totals of each sum, found by the sum itself. */
    public static Function<TailSum, ClusterSums.Totals> run(
            List<TailSum> sums, int clusterSize, long scenarios, Scan.Runner runner) {
        IdentityHashMap<TailSum, ClusterSums.Totals> totals = new IdentityHashMap<>();
        if (!sums.isEmpty()) {
            runner.run(
                            new TailScan(
                                    List.copyOf(sums),
                                    clusterSize,
                                    ColumnSum.columnsOf(sums.stream().flatMap(TailSum::sources))),
                            scenarios)
                    .forEach((key, found) -> totals.put(sums.get(key), found));
        }
        return sum -> Objects.requireNonNull(totals.get(sum));
    }

    @Override
    public Map<Integer, ClusterSums> start() {
        return IntStream.range(0, sums.size())
                .boxed()
                .collect(Collectors.toMap(i -> i, i -> new ClusterSums(), (a, b) -> a, TreeMap::new));
    }

    @Override
    public void add(Map<Integer, ClusterSums> states, double[][] columns, int count) {
        RowSlice slice = new RowSlice(columns(), columns.length, count);
        BatchView table = new BatchView(slice, clusterSize);
        slice.forEachIn(columns, count, rows -> {
            table.load(rows);
            states.forEach((key, products) -> sums.get(key).addTo(products, table));
        });
    }

    @Override
    public ClusterSums merge(ClusterSums first, ClusterSums second) {
        first.merge(second);
        return first;
    }

    @Override
    public ClusterSums.Totals finish(int key, ClusterSums merged) {
        return merged.totals();
    }

    @Override
    public boolean needsBatches() {
        return true;
    }
}
