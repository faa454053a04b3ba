package dev.opcap.exact;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;
import static java.lang.StrictMath.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.opcap.Opcap;
import dev.opcap.Slow;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.model.Model;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Where all losses are multiples of a unit, the true law is found by enumeration or by Panjer's recursion. */
class LatticeLossesTest {
    private static final List<Double> LEVELS = List.of(0.3, 0.5, 0.8, 0.9, 0.95, 0.99, 0.995, 0.999, 0.9997);

    /** Each loss of a cell costs so many units of 0.7. */
    private static final int[] SIZES = {3, 5, 11};

    private static final double[] RATES = {2, 1.2, 0.3};
    private static final String CELLS = """
            cells:
            - {name: a, frequency: {type: poisson, rate: 2}, severity: {type: constant, value: 2.1}}
            - {name: b, frequency: {type: poisson, rate: 1.2}, severity: {type: constant, value: 3.5}}
            - {name: c, frequency: {type: poisson, rate: 0.3}, severity: {type: constant, value: 7.7}}
            """;

    /** No cell has as many losses as this with a probability that matters. */
    private static final int COUNTS = 18;

    private static Risk total(String yaml) {
        return new ExactEngine(Opcap.parse(yaml).withLevels(LEVELS)).total();
    }

    private static double times(String unit, long count) {
        return new BigDecimal(unit).multiply(BigDecimal.valueOf(count)).doubleValue();
    }

    static Stream<Arguments> counts() {
        return Stream.of(
                arguments("{type: poisson, rate: 0.02}", "1e6", new PoissonDistribution(0.02)),
                arguments("{type: poisson, rate: 7}", "0.1", new PoissonDistribution(7)),
                arguments("{type: poisson, rate: 900}", "2500.35", new PoissonDistribution(900)),
                arguments("{type: binomial, trials: 40, rate: 10}", "3", new BinomialDistribution(40, 0.25)),
                arguments("{type: negative-binomial, size: 3, rate: 27}", "0.003", new PascalDistribution(3, 0.1)));
    }

    @ParameterizedTest
    @MethodSource("counts")
    void aConstantLossGivesTheCountsQuantile(String frequency, String loss, IntegerDistribution counts) {
        Risk total = total(
                "cells: [{name: a, frequency: " + frequency + ", severity: {type: constant, value: " + loss + "}}]");
        for (Risk.AtLevel at : total.levels()) {
            assertThat(at.valueAtRisk())
                    .isEqualTo(Estimate.exactly(times(loss, counts.inverseCumulativeProbability(at.level()))));
        }
    }

    @Slow
    @Test
    void wherePointsOutnumberTheGridTheBoundsAreStillMultiples() {
        PoissonDistribution counts = new PoissonDistribution(2e5);
        Risk total = total(
                "cells: [{name: a, frequency: {type: poisson, rate: 2e5}, severity: {type: constant, value: 7}}]");
        for (Risk.AtLevel at : total.levels()) {
            Estimate var = at.valueAtRisk();
            assertThat(List.of(var.low(), var.value(), var.high())).allMatch(loss -> loss % 7 == 0);
            assertThat(7.0 * counts.inverseCumulativeProbability(at.level())).isBetween(var.low(), var.high());
            assertThat(var.relativeError()).isLessThan(5e-4);
        }
    }

    @Test
    void theGapsBetweenSumsAreLeftOut() {
        Risk total = total(
                "cells: [{name: a, frequency: {type: poisson, rate: 1.5}, severity: {type: empirical, values: [10.01, 250, 250]}}]");
        assertMeets(total, "0.01", panjer(Map.of(1001, 0.5, 25_000, 1.0), 500_000));
    }

    @Test
    void aMixtureOfConstantsIsOnALatticeToo() {
        Risk total = total("""
                cells:
                - name: a
                  frequency: {type: poisson, rate: 10}
                  severity:
                    type: mixture
                    components:
                    - {weight: 0.99, law: {type: constant, value: 0.6}}
                    - {weight: 0.01, law: {type: empirical, values: [0, 45.3]}}
                """);
        assertMeets(total, "0.3", panjer(Map.of(2, 9.9, 151, 0.05), 2000));
    }

    @Test
    void insuranceLeavesAnotherLattice() {
        Model net = Opcap.parse("""
                        cells:
                        - name: a
                          frequency: {type: poisson, rate: 3}
                          severity: {type: empirical, values: [40, 130, 700]}
                          insurance: {deductible: 50, limit: 500, haircut: 15%}
                        - name: b
                          frequency: {type: poisson, rate: 2}
                          severity: {type: pareto, alpha: 2, scale: 50, min: 30}
                          insurance: {deductible: 25}
                        - name: c
                          frequency: {type: poisson, rate: 4}
                          severity: {type: constant, value: 1000.1}
                          insurance: {limit: 1000}
                        """).withLevels(LEVELS).net().orElseThrow();
        // The first cell keeps 40, 50 + 0.15 × 80 = 62, or 50 + 0.15 × 500 + 150 = 275.
        assertMeets(
                new ExactEngine(net).total(),
                "0.1",
                panjer(Map.of(400, 1.0, 620, 1.0, 2750, 1.0, 250, 2.0, 1, 4.0), 60_000));
    }

    /** Each block's Lévy copula, in which an infinite level leaves a cell out. */
    static Stream<Arguments> levyBlocks() {
        return Stream.of(
                tie("[]", u -> separate(u, false, 0)),
                tie("{type: levy-complete}", u -> DoubleStream.of(u).min().orElseThrow()),
                tie("{type: levy-clayton, theta: 0.8}", u -> clayton(0.8, u)),
                tie(
                        "{type: levy-nested-clayton, theta: 0.5, groups: [{cells: [a, c], theta: 3}]}",
                        u -> clayton(0.5, u[1], clayton(3, u[0], u[2]))),
                tie(
                        "{type: levy-from-copula, cells: [a, b], copula: {type: clayton, theta: 1}}",
                        u -> separate(u, Double.isInfinite(u[2]), clayton(1, u[0], u[1]))),
                tie(
                        "{type: common-shock, shocks: [{rate: 0.9, cells: [a, b]}]}",
                        u -> separate(u, Double.isInfinite(u[2]), 0.9)));
    }

    @ParameterizedTest
    @MethodSource("levyBlocks")
    void eventsThatHitSeveralCells(String dependence, ToDoubleFunction<double[]> copula) {
        // The rate of events that hit just the cells of a set follows by inclusion and exclusion.
        double[] rates = new double[20];
        for (int hit = 1; hit < 8; hit++) {
            for (int more = hit; more < 8; more = (more + 1) | hit) {
                double[] levels = new double[3];
                int size = 0;
                for (int i = 0; i < 3; i++) {
                    levels[i] = (more >> i & 1) == 1 ? RATES[i] : Double.POSITIVE_INFINITY;
                    size += (hit >> i & 1) * SIZES[i];
                }
                rates[size] += pow(-1, Integer.bitCount(more ^ hit)) * copula.applyAsDouble(levels);
            }
        }
        Map<Integer, Double> bySize = new TreeMap<>();
        IntStream.range(1, rates.length).forEach(size -> bySize.put(size, rates[size]));
        assertMeets(total(CELLS + "dependence: " + dependence), "0.7", panjer(bySize, 400));
    }

    /** Each block's copula of the three cells' ranks. */
    static Stream<Arguments> copulas() {
        return Stream.of(
                tie(
                        "{type: annual-copula, copula: {type: clayton, theta: 2}}",
                        u -> pow(sum(r -> pow(r, -2), u) - 2, -0.5)),
                tie("{type: annual-copula, copula: {type: gumbel, delta: 1.8}}", LatticeLossesTest::gumbel),
                tie(
                        "{type: annual-copula, copula: {type: frank, theta: 5}}",
                        u -> -log1p(exp(sum(r -> log(expm1(-5 * r) / expm1(-5)), u)) * expm1(-5)) / 5),
                tie("{type: annual-copula, copula: {type: comonotone}}", u -> Math.min(Math.min(u[0], u[1]), u[2])),
                tie(
                        "{type: annual-copula, cells: [a, b], copula: {type: comonotone}}",
                        u -> Math.min(u[0], u[1]) * u[2]),
                tie("{type: annual-copula, copula: {type: gaussian, rho: 0.5}}", LatticeLossesTest::gaussian),
                tie(
                        "{type: annual-copula, copula: {type: student-t, rho: 0.5, dof: 1e6}}",
                        LatticeLossesTest::gaussian),
                tie(
                        "{type: annual-chain, cells: [a, b], copulas: [{type: gumbel, delta: 1.8}]}",
                        u -> gumbel(u[0], u[1]) * u[2]),
                tie(
                        "{type: frequency-copula, cells: [a, c], copula: {type: gumbel, delta: 1.8}}",
                        u -> gumbel(u[0], u[2]) * u[1]));
    }

    @ParameterizedTest
    @MethodSource("copulas")
    void yearsThatAreBadForSeveralCells(String dependence, ToDoubleFunction<double[]> copula) {
        List<PoissonDistribution> counts =
                DoubleStream.of(RATES).mapToObj(PoissonDistribution::new).toList();
        double[] masses = new double[20 * (COUNTS + 1)];
        for (int corner = 0; corner < COUNTS * COUNTS * COUNTS; corner++) {
            int[] n = {corner % COUNTS, corner / COUNTS % COUNTS, corner / COUNTS / COUNTS};
            double below = copula.applyAsDouble(IntStream.range(0, 3)
                    .mapToDouble(i -> Math.min(counts.get(i).cumulativeProbability(n[i]), 1 - 1e-16))
                    .toArray());
            // A corner enters the probabilities of the eight boxes that meet there.
            for (int box = 0; box < 8; box++) {
                int loss = 0;
                boolean inside = true;
                for (int i = 0; i < 3; i++) {
                    loss += (n[i] + (box >> i & 1)) * SIZES[i];
                    inside &= n[i] + (box >> i & 1) < COUNTS;
                }
                masses[loss] += inside ? pow(-1, Integer.bitCount(box)) * below : 0;
            }
        }
        assertMeets(total(CELLS + "dependence: " + dependence), "0.7", masses);
    }

    private static Arguments tie(String dependence, ToDoubleFunction<double[]> copula) {
        return arguments(dependence, copula);
    }

    /** A Lévy copula under which at most the first two cells are hit together. */
    private static double separate(double[] levels, boolean isFirstTwo, double joint) {
        double[] finite = DoubleStream.of(levels).filter(Double::isFinite).toArray();
        return finite.length == 1 ? finite[0] : isFirstTwo ? joint : 0;
    }

    private static double sum(DoubleUnaryOperator term, double... ranks) {
        return DoubleStream.of(ranks).map(term).sum();
    }

    private static double clayton(double theta, double... levels) {
        return pow(sum(level -> pow(level, -theta), levels), -1 / theta);
    }

    private static double gumbel(double... ranks) {
        return exp(-pow(sum(rank -> pow(-log(rank), 1.8), ranks), 1 / 1.8));
    }

    /** At ρ = ½, by the trapezoid rule over the common factor. */
    private static double gaussian(double[] ranks) {
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        double[] scores =
                DoubleStream.of(ranks).map(normal::inverseCumulativeProbability).toArray();
        return IntStream.rangeClosed(-16, 16)
                .mapToDouble(k -> DoubleStream.of(scores)
                        .map(score -> normal.cumulativeProbability(Math.sqrt(2) * score - k / 2.0))
                        .reduce(normal.density(k / 2.0) / 2, (a, b) -> a * b))
                .sum();
    }

    /** The masses of a compound Poisson loss, from the yearly rate of each size. */
    private static double[] panjer(Map<Integer, Double> rates, int points) {
        double[] masses = new double[points];
        masses[0] = exp(-rates.values().stream().mapToDouble(rate -> rate).sum());
        for (int k = 1; k < points; k++) {
            for (Map.Entry<Integer, Double> size : rates.entrySet()) {
                masses[k] += size.getKey() > k ? 0 : size.getKey() * size.getValue() * masses[k - size.getKey()] / k;
            }
        }
        return masses;
    }

    /** The VaR is the true one, its bounds are sums that occur, and ES is within 0.05%. */
    private static void assertMeets(Risk total, String unit, double[] masses) {
        double size = Double.parseDouble(unit);
        for (Risk.AtLevel at : total.levels()) {
            int var = 0;
            for (double below = masses[0]; below < at.level(); below += masses[var]) {
                var++;
            }
            double excess = 0;
            for (int k = var; k < masses.length; k++) {
                excess += (k - var) * masses[k];
            }
            Estimate found = at.valueAtRisk();
            assertThat(found.value()).as("VaR at " + at.level()).isCloseTo(times(unit, var), withinPercentage(1e-12));
            assertThat(found.relativeError()).isLessThan(5e-4);
            for (double bound : List.of(found.low(), found.high())) {
                assertThat(bound).isCloseTo(times(unit, Math.round(bound / size)), withinPercentage(1e-12));
                assertThat(masses[(int) Math.round(bound / size)]).isPositive();
            }
            assertThat(at.expectedShortfall().value())
                    .as("ES at " + at.level())
                    .isCloseTo(size * (var + excess / (1 - at.level())), withinPercentage(0.05));
        }
    }
}
