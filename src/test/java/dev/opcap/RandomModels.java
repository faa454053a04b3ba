package dev.opcap;

import dev.opcap.law.Burr;
import dev.opcap.law.Conditioned;
import dev.opcap.law.Constant;
import dev.opcap.law.Copula;
import dev.opcap.law.Correlation;
import dev.opcap.law.Empirical;
import dev.opcap.law.GammaLaw;
import dev.opcap.law.GeneralizedPareto;
import dev.opcap.law.Law;
import dev.opcap.law.Lognormal;
import dev.opcap.law.Mixture;
import dev.opcap.law.Normal;
import dev.opcap.law.Pareto;
import dev.opcap.law.Spliced;
import dev.opcap.law.Weibull;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Frequency;
import dev.opcap.model.Insurance;
import dev.opcap.model.Model;
import dev.opcap.model.Shock;
import dev.opcap.model.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small models of every kind that the exact engine solves, from a seed. */
public final class RandomModels {
    private final SplittableRandom random;

    public RandomModels(long seed) {
        random = new SplittableRandom(seed);
    }

    /**
     * One of the others beside an independent cell that is often busy and light, so that a bad year has several ways. Some have
     * groups, and some insurance.
     */
    public Model mixed() {
        Model block = next();
        double rate = between(1, 100);
        Law size = random.nextBoolean() ? new GammaLaw(between(1, 4), between(20, 1000) / rate) : law();
        Frequency counts = random.nextBoolean()
                ? new Frequency.Poisson(rate)
                : new Frequency.NegativeBinomial(rate, between(1, 50));
        Cell last = Cell.compound("other", counts, size);
        List<Cell> cells = new ArrayList<>(block.cells());
        if (random.nextBoolean()) {
            cells.replaceAll(cell -> new Cell(cell.name(), Map.of("part", "block"), cell.frequency(), cell.law()));
        }
        cells.add(
                random.nextInt(3) > 0
                        ? last
                        : last.withInsurance(new Insurance(
                                size.lossExceededWith(0.3),
                                size.lossExceededWith(1e-5),
                                0,
                                Double.POSITIVE_INFINITY,
                                0)));
        return new Model("random", "", block.horizon(), cells, block.dependence(), block.levels(), block.simulation());
    }

    Model next() {
        int kind = random.nextInt(8);
        int size = kind >= 5 ? 2 : random.nextInt(2, 5);
        boolean poisson = kind <= 2 || kind == 7;
        List<Cell> cells = IntStream.range(0, size)
                .mapToObj(i -> cell("c" + i, poisson, !poisson && kind != 6))
                .toList();
        double least =
                cells.stream().mapToDouble(cell -> cell.expectedDraws(1)).min().orElseThrow();
        List<String> names = cells.stream().map(Cell::name).toList();
        Dependence block = switch (kind) {
            case 0 -> new Dependence.LevyClayton(names, between(0.1, 25));
            case 1 -> new Dependence.LevyComplete(names);
            case 2 ->
                new Dependence.CommonShock(
                        names,
                        List.of(
                                new Shock("all", least / 2, Map.of()),
                                new Shock("some", least / 2, Map.of("c0", 0.4, "c1", 0.9))));
            case 3 ->
                new Dependence.AnnualCopula(
                        names, new Copula.Gaussian(new Correlation.Uniform(random.nextDouble(0.9))));
            case 4 ->
                new Dependence.AnnualChain(
                        names, Stream.generate(this::copula).limit(size - 1).toList());
            case 5 -> new Dependence.AnnualCopula(names, copula());
            case 6 -> new Dependence.FrequencyCopula(names, copula());
            default -> new Dependence.LevyFromCopula(names, copula());
        };
        return new Model(
                "random",
                "",
                between(0.5, 2),
                cells,
                List.of(block),
                Model.DEFAULT_LEVELS,
                new Simulation(1, random.nextLong()));
    }

    private Cell cell(String name, boolean poisson, boolean mayBeAnnual) {
        double rate = between(0.02, 30);
        return switch (poisson ? 0 : random.nextInt(mayBeAnnual ? 4 : 3)) {
            case 0 -> Cell.compound(name, new Frequency.Poisson(rate), law());
            case 1 -> Cell.compound(name, new Frequency.NegativeBinomial(rate, between(0.5, 20)), law());
            case 2 -> Cell.compound(name, new Frequency.Binomial((long) Math.ceil(3 * rate), rate), law());
            default -> Cell.annual(name, law());
        };
    }

    private Law law() {
        double scale = between(1, 30);
        return switch (random.nextInt(9)) {
            case 0 -> new Lognormal(Math.log(scale), between(0.3, 2.5));
            case 1 -> new GeneralizedPareto(random.nextDouble(-0.4, 1.3), scale, 0);
            case 2 -> new Weibull(between(0.4, 3), scale);
            case 3 -> new GammaLaw(between(0.3, 9), scale);
            case 4 -> new Burr(between(1, 3), between(0.5, 2), scale);
            case 5 -> new Conditioned(new Pareto(0.8, scale), scale, 300 * scale);
            case 6 ->
                new Spliced(new Lognormal(Math.log(scale), 1), 0.05, new GeneralizedPareto(0.6, 4 * scale, 3 * scale));
            case 7 -> new Empirical(random.doubles(5, 0, scale).toArray());
            default ->
                new Mixture(List.of(
                        new Mixture.Component(0.75, new Normal(scale, scale / 2)),
                        new Mixture.Component(0.25, new Constant(3 * scale))));
        };
    }

    private Copula copula() {
        return switch (random.nextInt(6)) {
            case 0 -> new Copula.Gaussian(new Correlation.Uniform(random.nextDouble(-0.95, 0.95)));
            case 1 -> new Copula.StudentT(new Correlation.Uniform(random.nextDouble(-0.9, 0.9)), between(1, 30));
            case 2 -> new Copula.Gumbel(between(1, 8));
            case 3 -> new Copula.GumbelAlpha(random.nextDouble());
            case 4 -> new Copula.Clayton(between(0.1, 10));
            default -> new Copula.Frank(random.nextDouble(-15, 15));
        };
    }

    /** Uniform in the logarithm. */
    private double between(double least, double most) {
        return least * StrictMath.pow(most / least, random.nextDouble());
    }
}
