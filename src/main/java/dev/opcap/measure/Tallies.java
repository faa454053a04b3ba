package dev.opcap.measure;

import dev.opcap.model.Columns;
import dev.opcap.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One task's tallies of every unfinished series. */
public final class Tallies {
    private final int[][] groups;
    private final int firstGroup;
    private final Map<Integer, Tally> tallies = new TreeMap<>();

    /** @param groups each group's cells in the order of their sum; see {@link #groupsOf} */
    public Tallies(List<Search> searches, int[][] groups) {
        this.groups = groups;
        firstGroup = searches.size() - groups.length;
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

    /** Adds the first so many scenarios of arrays that are laid out as {@link Columns} says. */
    public void add(double[][] columns, int count) {
        double[] sums = new double[groups.length == 0 ? 0 : count];
        tallies.forEach((series, tally) -> tally.add(
                series < firstGroup
                        ? columns[Columns.TOTAL + series]
                        : addUp(columns, groups[series - firstGroup], sums),
                count));
    }

    /** The tallies by their series' number. */
    public Map<Integer, Tally> bySeries() {
        return tallies;
    }

    private static double[] addUp(double[][] columns, int[] cells, double[] sums) {
        Arrays.fill(sums, 0);
        for (int cell : cells) {
            double[] losses = columns[Columns.FIRST_CELL + cell];
            for (int row = 0; row < sums.length; row++) {
                sums[row] += losses[row];
            }
        }
        return sums;
    }
}
