package dev.opcap;

import dev.opcap.measure.Reduction;
import dev.opcap.measure.Search;
import dev.opcap.measure.Summary;
import dev.opcap.measure.Tallies;
import dev.opcap.measure.Tally;
import dev.opcap.model.Columns;
import dev.opcap.model.Model;
import dev.opcap.sampling.Batch;
import dev.opcap.sampling.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model's scenarios in memory, without Spark. The arrays are laid out as {@link Columns} says. */
public record Drawn(Model model, double[][] columns) {
    public static Drawn of(Model given, int scenarios) {
        Model model = given.withScenarios(scenarios);
        Sampler sampler = new Sampler(model);
        double[][] columns = new double[Columns.names(model).size()][scenarios];
        IntStream.range(0, 2).parallel().forEach(half -> {
            Sampler.Worker worker = sampler.newWorker();
            for (long number = half; number < Sampler.batches(scenarios); number += 2) {
                Batch batch = worker.draw(number);
                for (int column = 0; column < columns.length; column++) {
                    System.arraycopy(
                            batch.columns()[column], 0, columns[column], (int) batch.firstScenario(), batch.size());
                }
            }
        });
        return new Drawn(model, columns);
    }

    public double[] total() {
        return columns[Columns.TOTAL];
    }

    public double[] cell(String name) {
        return columns[Columns.FIRST_CELL + model.cellNames().indexOf(name)];
    }

    /** Each scenario's (first − its mean) × (second − its mean), whose expectation is their covariance. */
    public double[] centredProducts(String first, String second) {
        double[] x = cell(first);
        double[] y = cell(second);
        double meanX = meanOf(first);
        double meanY = meanOf(second);
        return IntStream.range(0, x.length)
                .mapToDouble(i -> (x[i] - meanX) * (y[i] - meanY))
                .toArray();
    }

    private double meanOf(String name) {
        return model.cells().get(model.cellNames().indexOf(name)).expectedLoss(model.horizon());
    }

    public Summary summary() {
        return Reduction.summarise(model, pass(1));
    }

    /** A pass that deals the scenarios out to so many tasks, and merges their tallies. */
    public Reduction.Pass pass(int tasks) {
        return (searches, scenarios, step) -> {
            Map<Integer, Tally> merged = new TreeMap<>();
            for (int task = tasks - 1; task >= 0; task--) {
                int from = (int) (scenarios * task / tasks);
                int to = (int) (scenarios * (task + 1) / tasks);
                Tallies tallies = new Tallies(searches, Tallies.groupsOf(model));
                tallies.add(
                        Stream.of(columns)
                                .map(column -> Arrays.copyOfRange(column, from, to))
                                .toArray(double[][]::new),
                        to - from);
                tallies.bySeries().forEach((series, tally) -> merged.merge(series, tally, Tally::merge));
            }
            List<Search> next = new ArrayList<>(searches);
            merged.forEach((series, tally) -> next.set(series, step.apply(searches.get(series), tally)));
            return next;
        };
    }
}
