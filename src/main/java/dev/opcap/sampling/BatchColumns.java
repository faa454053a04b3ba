package dev.opcap.sampling;

import dev.opcap.model.Insurance;
import dev.opcap.model.Model;
import dev.opcap.model.ScenarioColumns;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A batch's columns, and the totals that follow from its cells' losses and claims. */
final class BatchColumns {
    final double[] weights = new double[ScenarioColumns.BATCH];
    final double[][] losses;
    final double[][] claims;

    private final Model model;
    private final int[] orderOfSum;
    private final double[] totals = new double[ScenarioColumns.BATCH];
    private final double[] net;
    private final double[][] columns;

    BatchColumns(Model model, double[][] losses, double[][] claims) {
        this.model = model;
        this.losses = losses;
        this.claims = claims;
        orderOfSum =
                model.inOrderOfSum(IntStream.range(0, losses.length).boxed().toList());
        net = new double[model.isInsured() ? ScenarioColumns.BATCH : 0];
        columns = Stream.of(
                        Stream.of(weights, totals),
                        Stream.of(losses),
                        Stream.of(net).filter(column -> column.length > 0))
                .flatMap(part -> part)
                .toArray(double[][]::new);
        Arrays.fill(weights, 1);
    }

    /** With arrays of its own. */
    static BatchColumns empty(Model model) {
        return new BatchColumns(
                model,
                new double[model.cells().size()][ScenarioColumns.BATCH],
                model.cells().stream()
                        .map(cell -> new double[cell.insurance().isPresent() ? ScenarioColumns.BATCH : 0])
                        .toArray(double[][]::new));
    }

    void add(int cell, int row, double loss) {
        losses[cell][row] += loss;
        if (claims[cell].length > 0) {
            claims[cell][row] +=
                    model.cells().get(cell).insurance().orElseThrow().claimOf(loss);
        }
    }

    /** Adds up the totals. It throws {@link OverflowException} if one of the first so many is not finite. */
    Batch finish(long firstScenario, int size) {
        Arrays.fill(totals, 0);
        Arrays.fill(net, 0);
        for (int cell : orderOfSum) {
            double[] own = losses[cell];
            for (int row = 0; row < ScenarioColumns.BATCH; row++) {
                totals[row] += own[row];
            }
            Insurance cover = model.cells().get(cell).insurance().orElse(null);
            for (int row = 0; row < net.length; row++) {
                net[row] += cover == null ? own[row] : Math.max(own[row] - cover.recoveryOf(claims[cell][row]), 0);
            }
        }
        for (int row = 0; row < size; row++) {
            if (!Double.isFinite(totals[row])) {
                throw new OverflowException("in scenario " + (firstScenario + row) + ", " + culprit(row), totals[row]);
            }
        }
        return new Batch(firstScenario, size, columns);
    }

    private String culprit(int row) {
        return IntStream.range(0, losses.length)
                .filter(cell -> !Double.isFinite(losses[cell][row]))
                .mapToObj(cell -> "the loss of \"" + model.cells().get(cell).name() + "\"")
                .findFirst()
                .orElse("the total");
    }
}
