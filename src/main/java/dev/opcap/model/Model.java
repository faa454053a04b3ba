package dev.opcap.model;

import dev.opcap.law.Checks;
import dev.opcap.model.fitted.FitRecord;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A bank: its cells, how they depend on each other, and what to measure.
 *
 * @param unit a label for amounts, such as "EUR k"; may be empty
 * @param horizon the years that one scenario covers
 * @param dependence blocks that share no cell; a cell in no block is independent
 * @param levels the confidence levels of VaR and ES, kept in ascending order
 * @param insuranceCap the most relief that insurance may give, as a share of the gross VaR
 * @param fit where the model came from, if it was fitted to losses
 */
public record Model(
        String name,
        String unit,
        double horizon,
        List<Cell> cells,
        List<Dependence> dependence,
        List<Double> levels,
        Simulation simulation,
        double insuranceCap,
        Optional<FitRecord> fit) {
    public static final double DEFAULT_INSURANCE_CAP = 0.2;
    public static final List<Double> DEFAULT_LEVELS = List.of(0.99, 0.999);

    public Model {
        cells = List.copyOf(cells);
        dependence = List.copyOf(dependence);
        Checks checks = new Checks();
        ModelRules.checkHeading(checks, name, unit, horizon, levels);
        ModelRules.checkCells(checks, cells, horizon);
        new BlockRules(checks, cells, horizon).check(dependence);
        checks.between("insurance_cap", insuranceCap, 0, 1).done();
        levels = levels.stream().sorted().distinct().toList();
    }

    /** A model that was not fitted. */
    public Model(
            String name,
            String unit,
            double horizon,
            List<Cell> cells,
            List<Dependence> dependence,
            List<Double> levels,
            Simulation simulation,
            double insuranceCap) {
        this(name, unit, horizon, cells, dependence, levels, simulation, insuranceCap, Optional.empty());
    }

    /** A model with the default cap on relief. */
    public Model(
            String name,
            String unit,
            double horizon,
            List<Cell> cells,
            List<Dependence> dependence,
            List<Double> levels,
            Simulation simulation) {
        this(name, unit, horizon, cells, dependence, levels, simulation, DEFAULT_INSURANCE_CAP);
    }

    /** A one-year model with the default levels, scenario count and seed. */
    public static Model of(String name, List<Cell> cells, Dependence... dependence) {
        return new Model(name, "", 1, cells, List.of(dependence), DEFAULT_LEVELS, Simulation.DEFAULT);
    }

    public Model withScenarios(long scenarios) {
        return drawnBy(simulation.withScenarios(scenarios));
    }

    public Model withSeed(long seed) {
        return drawnBy(simulation.withSeed(seed));
    }

    public Model withSampling(Simulation.Sampling sampling) {
        return drawnBy(simulation.withSampling(sampling));
    }

    /**
     * Adds scenarios until the total VaR's interval reaches no farther than this share of it. It uses tail sampling and
     * starts with {@link Simulation#FIRST_ROUND} scenarios, whatever the model was loaded or built with. What was chosen
     * through {@link #withScenarios}, {@link #withSampling} or {@link #with} is kept, before this call or after it.
     */
    public Model withPrecision(double precision) {
        return drawnBy(simulation.withPrecision(precision));
    }

    public Model with(Simulation other) {
        return drawnBy(other.asChosen());
    }

    private Model drawnBy(Simulation other) {
        return new Model(name, unit, horizon, cells, dependence, levels, other, insuranceCap, fit);
    }

    public Model withLevels(List<Double> newLevels) {
        return new Model(name, unit, horizon, cells, dependence, newLevels, simulation, insuranceCap, fit);
    }

    public Model withDependence(Dependence... blocks) {
        return new Model(name, unit, horizon, cells, List.of(blocks), levels, simulation, insuranceCap, fit);
    }

    /** The same scenarios, with no word of their origin and no draws. */
    public Model withoutFit() {
        return new Model(name, unit, horizon, cells, dependence, levels, simulation, insuranceCap);
    }

    /** The level at which cells are ranked: the regulatory 99.9% if the model has it, and otherwise its highest. */
    public double headlineLevel() {
        return LevelLookup.find(levels, 0.999).orElseGet(() -> Collections.max(levels));
    }

    public boolean isInsured() {
        return cells.stream().anyMatch(cell -> cell.insurance().isPresent());
    }

    /**
     * The uninsured model whose losses are this one's net of insurance; empty if there is none or an aggregate layer. A
     * net loss rises with the gross one, so the dependence stays as it is.
     */
    public Optional<Model> net() {
        return !isInsured()
                        || cells.stream()
                                .anyMatch(cell -> cell.insurance()
                                        .filter(Insurance::hasAggregateLayer)
                                        .isPresent())
                ? Optional.empty()
                : Optional.of(new Model(
                        name,
                        unit,
                        horizon,
                        cells.stream().map(Cell::netOfEachLoss).toList(),
                        dependence,
                        levels,
                        simulation));
    }

    /** Every cell in exactly one block: the stated blocks, then one block of all the independent cells, if any. */
    public List<Block> blocks() {
        Map<String, Cell> left = new LinkedHashMap<>();
        cells.forEach(cell -> left.put(cell.name(), cell));
        List<Block> blocks = new ArrayList<>();
        for (Dependence block : dependence) {
            if (block.link() != Dependence.Link.NONE) {
                List<String> names = block.cells().isEmpty() ? cellNames() : block.cells();
                blocks.add(new Block(block, names.stream().map(left::remove).toList()));
            }
        }
        if (!left.isEmpty()) {
            blocks.add(new Block(new Dependence.Independent(List.copyOf(left.keySet())), List.copyOf(left.values())));
        }
        return blocks;
    }

    public List<String> cellNames() {
        return cells.stream().map(Cell::name).toList();
    }

    /** Cell positions in order of name. Totals are added up so, and then do not depend on the order of the file. */
    public int[] inOrderOfSum(List<Integer> positions) {
        return positions.stream()
                .sorted(Comparator.comparing(position -> cells.get(position).name()))
                .mapToInt(position -> position)
                .toArray();
    }

    public List<Group> groups() {
        return Group.of(cells);
    }

    /** The expected number of losses in one scenario; a cell given by its annual loss counts as one. */
    public double expectedDraws() {
        return cells.stream().mapToDouble(cell -> cell.expectedDraws(horizon)).sum();
    }
}
