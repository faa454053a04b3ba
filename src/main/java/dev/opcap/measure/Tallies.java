package dev.opcap.measure;

import dev.opcap.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One task's tallies of every unfinished series, fed a scenario at a time. */
public final class Tallies {
    /** Scenarios are buffered and tallied a series at a time, which keeps each sketch in the cache. */
    private static final int BUFFERED = 512;

    private final int[][] groups;
    private final double[][] columns;
    private final double[] groupLosses = new double[BUFFERED];
    private final Map<Integer, Tally> tallies = new TreeMap<>();
    private int size;

    /** @param groups each group's cells in the order of their sum; see {@link #groupsOf} */
    public Tallies(List<Search> searches, int[][] groups) {
        this.groups = groups;
        columns = new double[searches.size() - groups.length][BUFFERED];
        for (int series = 0; series < searches.size(); series++) {
            if (!searches.get(series).isDone()) {
                tallies.put(series, searches.get(series).newTally());
            }
        }
    }

    public static int[][] groupsOf(Model model) {
        return model.groups().stream()
                .map(group -> model.inOrderOfSum(group.members()))
                .toArray(int[][]::new);
    }

    /** Adds a scenario: its total, then each cell's loss. */
    public void add(double[] losses) {
        for (int column = 0; column < columns.length; column++) {
            double loss = losses[column];
            if (!(loss >= 0 && loss < Double.POSITIVE_INFINITY)) {
                throw new IllegalStateException(
                        "a stored scenario holds the loss " + loss + ", so the scenario table is damaged");
            }
            columns[column][size] = loss;
        }
        if (++size == BUFFERED) {
            flush();
        }
    }

    /** The tallies by their series' number. */
    public Map<Integer, Tally> finish() {
        flush();
        return tallies;
    }

    private void flush() {
        tallies.forEach((series, tally) ->
                tally.add(series < columns.length ? columns[series] : addUp(groups[series - columns.length]), size));
        size = 0;
    }

    private double[] addUp(int[] cells) {
        Arrays.fill(groupLosses, 0);
        for (int cell : cells) {
            double[] losses = columns[1 + cell];
            for (int row = 0; row < BUFFERED; row++) {
                groupLosses[row] += losses[row];
            }
        }
        return groupLosses;
    }
}
