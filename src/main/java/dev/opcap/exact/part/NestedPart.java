package dev.opcap.exact.part;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;

import dev.opcap.exact.factor.Fineness;
import dev.opcap.exact.lattice.Convolution;
import dev.opcap.exact.lattice.LatticeSum;
import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.lattice.LossPart;
import dev.opcap.law.joint.LogStableRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A nested Clayton Lévy block. Given a group's frailty its cells are independent, and given the outer frailty v the
 * groups are. A group's loss at v is a mixture over its own frailty v^(1/α) A, whose nodes serve every v. Like
 * {@link ClaytonPart}, this adds to the margins only terms that have a mean of zero.
 *
 * <p>Derivation: docs/methods.md#nested-blocks.
 *
 * @param groups the cells that have no θ of their own are one group with the outer θ
 */
record NestedPart(double theta, LevyCells cells, List<ClaytonPart> groups) implements LossPart {
    /** So many of a group's nodes are held at once. */
    private static final int BATCH = 8;

    /** The most numbers that the laws at all outer nodes may hold. */
    private static final double MOST_HELD = 2e7;

    /** The frailties at which a group's loss is worked out, and each one's weight at each outer node. */
    private record InnerNodes(double[] logVs, double step, double[][] weights) {}

    @Override
    public void addTo(LatticeSum sum) {
        Fineness fineness = new Fineness(cells.size(), sum.grid);
        double[] outer = outerNodes(fineness).toArray();
        double[] rates = DoubleStream.of(outer)
                .map(logV -> cells.eventsAt(theta, logV, outerStep(fineness)))
                .toArray();
        double[][] soFar = new double[outer.length][1];
        for (ClaytonPart group : groups) {
            double[][] laws = addGroup(sum, group, innerNodes(group, outer, fineness), outer.length);
            sum.addInParallel(outer.length, (own, node) -> {
                soFar[node] = join(own, rates[node], List.of(soFar[node], laws[node]));
            });
        }
    }

    /** Adds a group as if it were alone, and returns the law of its loss at each outer node. */
    private double[][] addGroup(LatticeSum sum, ClaytonPart group, InnerNodes inner, int outerNodes) {
        FrailtyCells members = new FrailtyCells(
                group.theta(), group.cells().rates(), group.cells().addMargins(sum, cells.size()));
        double negligible = new Fineness(cells.size(), sum.grid).negligible() / (inner.logVs.length * cells.size());
        double[][] laws = new double[outerNodes][1];
        for (int done = 0; done < inner.logVs.length; done += BATCH) {
            int first = done;
            double[][] batch = new double[Math.min(BATCH, inner.logVs.length - first)][];
            sum.addInParallel(batch.length, (own, i) -> {
                double logV = inner.logVs[first + i];
                double rate = cells.eventsAt(group.theta(), logV, inner.step);
                batch[i] = join(own, rate, lawsGiven(members, logV, Math.min(negligible / rate, 1e-6)));
            });
            IntStream.range(0, outerNodes).parallel().forEach(node -> {
                for (int i = 0; i < batch.length; i++) {
                    double weight = inner.weights[node][first + i];
                    laws[node] = weight == 0 ? laws[node] : Convolution.add(laws[node], weight, batch[i]);
                }
            });
        }
        return laws;
    }

    private static List<double[]> lawsGiven(FrailtyCells members, double logV, double negligible) {
        List<double[]> laws = new ArrayList<>();
        for (int i = 0; i < members.roundings.size(); i++) {
            IntToDoubleFunction survival = members.survivalGiven(logV, i);
            laws.add(members.roundings.get(i).massesLessOne(piece -> {
                double above = survival.applyAsDouble(piece);
                return above > negligible ? above : 0;
            }));
        }
        return laws;
    }

    /** Adds rate × (Π φᵢ − 1 − Σ (φᵢ − 1)) to the exponent, and returns the law of the losses' sum. */
    private static double[] join(LatticeSum sum, double rate, List<double[]> laws) {
        double[] joint = Convolution.of(
                laws.stream().map(law -> new Convolution.Term(law, 1)).toList(), sum.grid);
        Convolution.add(sum.jumps, rate, joint);
        laws.forEach(law -> Convolution.add(sum.jumps, -rate, law));
        return joint;
    }

    private InnerNodes innerNodes(ClaytonPart group, double[] outer, Fineness fineness) {
        double[][] weights = new double[outer.length][];
        if (group.theta() == theta) {
            Arrays.setAll(
                    weights,
                    node -> IntStream.range(0, outer.length)
                            .mapToDouble(own -> own == node ? 1 : 0)
                            .toArray());
            return new InnerNodes(outer, outerStep(fineness), weights);
        }
        LogStableRule rule = rule(group, fineness);
        double[] logVs = fineness.points(lowest(group.theta(), fineness), highest(group), rule.step())
                .toArray();
        Arrays.parallelSetAll(weights, node -> {
            double rate = cells.eventsAt(theta, outer[node], outerStep(fineness));
            double negligible = Math.min(fineness.negligible() / (rate * outer.length), 1e-3) / logVs.length;
            return DoubleStream.of(logVs)
                    .map(logV -> rule.weight(logV - outer[node] * group.theta() / theta))
                    .map(weight -> Math.abs(weight) > negligible ? weight : 0)
                    .toArray();
        });
        return new InnerNodes(logVs, rule.step(), weights);
    }

    /** The events' rate grows as v^(1/θ), and the rule's ringing must die faster than that. */
    private LogStableRule rule(ClaytonPart group, Fineness fineness) {
        double growth = 1 / group.theta();
        return new LogStableRule(theta * growth, fineness.band(group.cells().size() + growth + 2 * growth * growth));
    }

    /** Those at which events that hit two cells are not negligibly rare. */
    private DoubleStream outerNodes(Fineness fineness) {
        double step = outerStep(fineness);
        return fineness.points(lowest(theta, fineness), highest(new ClaytonPart(theta, cells)), step)
                .filter(logV -> {
                    double hits = cells.rates().stream()
                            .mapToDouble(rate -> exp(-exp(logV - theta * log(rate))))
                            .sum();
                    return cells.eventsAt(theta, logV, step) * hits * hits > 1e-3 * fineness.negligible();
                });
    }

    /** A group of g cells knows ln v to within its stable variable's spread 1 − α, and its cells' α/√g. */
    private double outerStep(Fineness fineness) {
        return fineness.step(1.5 / theta
                + groups.stream()
                        .mapToDouble(group -> {
                            double alpha = theta / group.theta();
                            return 1
                                    / (pow(1 - alpha, 2)
                                            + alpha * alpha / group.cells().size());
                        })
                        .sum());
    }

    private double lowest(double own, Fineness fineness) {
        return cells.frailtyBelowWhich(own, fineness.negligible() / 10);
    }

    private static double highest(ClaytonPart group) {
        return LevyCells.frailtyMissing(
                group.theta(), Collections.max(group.cells().rates()));
    }

    @Override
    public double leastError() {
        return Fineness.LEAST_ERROR;
    }

    @Override
    public double cost(LossGrid grid) {
        Fineness fineness = new Fineness(cells.size(), grid);
        double outer = (highest(new ClaytonPart(theta, cells)) - lowest(theta, fineness)) / outerStep(fineness);
        double cost = 0;
        double longest = 0;
        for (ClaytonPart group : groups) {
            boolean isNested = group.theta() > theta;
            double step = isNested ? rule(group, fineness).step() : outerStep(fineness);
            double lowest = lowest(group.theta(), fineness);
            double nodes = (highest(group) - lowest) / step;
            double full = Math.min(Math.max(group.lastFullFrailty(grid) - lowest, 0) / step, nodes);
            double share = full / nodes;
            longest = Math.max(longest, share);
            cost += LossPart.costOf(
                            group.cells().size() * (5 + 0.5 * full)
                                    + outer * share * (0.6 + (isNested ? 0.01 * full : 0))
                                    + 0.05 * nodes,
                            grid)
                    + nodes * (2e-5 * group.cells().size() + 1e-6 * outer);
        }
        return outer * longest * grid.size() > MOST_HELD ? Double.POSITIVE_INFINITY : cost;
    }
}
