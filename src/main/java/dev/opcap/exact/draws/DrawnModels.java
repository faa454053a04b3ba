package dev.opcap.exact.draws;

import dev.opcap.law.Law;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Frequency;
import dev.opcap.model.Model;
import dev.opcap.model.fitted.CellDraw;
import dev.opcap.model.fitted.CellDraws;
import dev.opcap.model.fitted.DependenceDraws;
import dev.opcap.model.fitted.ParameterDraws;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A model with each of its draws put in. A cell or a dependence that is not as the fit wrote it stays as it is in every
 * draw, and so does all that the fit did not estimate.
 */
public final class DrawnModels {
    private final Model model;
    private final int count;
    private final List<Optional<CellDraws>> cells;
    private final Optional<DependenceDraws> ties;
    private final List<String> edited = new ArrayList<>();
    private final boolean tiesEdited;
    private final List<String> removed;

    /** The cells that are the same in every draw, by their places. */
    private final Map<Integer, TabulatedCell> certain = new ConcurrentHashMap<>();

    /** The cells of Lévy blocks and shocks, whose counts must be Poisson. */
    private final Set<String> poisson = new HashSet<>();

    public DrawnModels(Model model, ParameterDraws draws) {
        this.model = model;
        count = draws.count();
        Map<String, CellDraws> byName = new HashMap<>();
        draws.cells().forEach(cell -> byName.put(cell.name(), cell));
        List<Optional<CellDraws>> usable = new ArrayList<>();
        for (Cell cell : model.cells()) {
            Optional<CellDraws> own = Optional.ofNullable(byName.get(cell.name()));
            usable.add(own.filter(all -> isAsFitted(cell, all)));
            if (own.isPresent() && usable.get(usable.size() - 1).isEmpty()) {
                edited.add(cell.name());
            }
        }
        cells = List.copyOf(usable);
        ties = draws.dependence().filter(all -> model.dependence().stream().anyMatch(block -> isAsFitted(block, all)));
        tiesEdited = model.dependence().stream()
                                .filter(block -> block.link() != Dependence.Link.NONE)
                                .count()
                        != ties.stream().count()
                || (draws.dependence().isPresent() && ties.isEmpty());
        Set<String> names = Set.copyOf(model.cellNames());
        removed = draws.cells().stream()
                .map(CellDraws::name)
                .filter(name -> !names.contains(name))
                .toList();
        model.blocks().stream()
                .filter(block -> block.dependence().link() == Dependence.Link.EVENTS)
                .forEach(block -> poisson.addAll(block.cellNames()));
        // A cell of a shock's block that no shock hits may be negative binomial.
        model.cells().stream().filter(cell -> cell.poisson().isEmpty()).forEach(cell -> poisson.remove(cell.name()));
    }

    /** The model as its own one draw. */
    public static DrawnModels certain(Model model) {
        return new DrawnModels(model, new ParameterDraws(List.of(), Optional.empty()));
    }

    private static boolean isAsFitted(Cell cell, CellDraws draws) {
        return cell.frequency().equals(Optional.of(frequencyOf(draws.fitted())))
                && cell.law().equals(draws.lawOf(draws.fitted()));
    }

    private static boolean isAsFitted(Dependence block, DependenceDraws draws) {
        return block.type().equals(draws.type())
                && FittedTies.parametersOf(block).equals(draws.fitted());
    }

    public static Frequency frequencyOf(CellDraw draw) {
        return Double.isInfinite(draw.size())
                ? new Frequency.Poisson(draw.rate())
                : new Frequency.NegativeBinomial(draw.rate(), draw.size());
    }

    public Model model() {
        return model;
    }

    public int count() {
        return count;
    }

    public boolean isDrawn(int cell) {
        return cells.get(cell).isPresent();
    }

    /** The cells whose draws are stale. */
    List<String> edited() {
        return List.copyOf(edited);
    }

    /** The fitted cells that the model no longer has. */
    List<String> removed() {
        return removed;
    }

    boolean isDependenceEdited() {
        return tiesEdited;
    }

    boolean isDependenceDrawn() {
        return ties.isPresent();
    }

    public boolean isIndependent() {
        return model.blocks().stream()
                .allMatch(block -> block.dependence().link() == Dependence.Link.NONE
                        || block.cells().size() == 1);
    }

    private Optional<Frequency> frequency(int draw, int cell) {
        Cell stated = model.cells().get(cell);
        return cells.get(cell)
                .map(all -> all.draws().get(draw))
                .map(drawn ->
                        poisson.contains(stated.name()) ? new Frequency.Poisson(drawn.rate()) : frequencyOf(drawn))
                .or(stated::frequency);
    }

    private Law law(int draw, int cell) {
        return cells.get(cell)
                .map(all -> all.lawOf(all.draws().get(draw)))
                .orElse(model.cells().get(cell).law());
    }

    /** A draw's cells, in the model's order. */
    public List<TabulatedCell> tabulated(int draw) {
        return IntStream.range(0, cells.size())
                .mapToObj(cell -> isDrawn(cell)
                        ? new TabulatedCell(frequency(draw, cell), law(draw, cell), model.horizon())
                        : certain.computeIfAbsent(
                                cell,
                                any -> TabulatedCell.ofAnyLaw(model.cells().get(cell), model.horizon())))
                .toList();
    }

    /** One draw as a model of its own, without insurance. */
    public Model model(int draw) {
        List<Cell> drawn = IntStream.range(0, cells.size())
                .mapToObj(cell ->
                        new Cell(model.cells().get(cell).name(), Map.of(), frequency(draw, cell), law(draw, cell)))
                .toList();
        List<Dependence> blocks = model.dependence().stream()
                .map(block -> FittedTies.with(block, parameters(draw, block), drawn))
                .toList();
        return new Model(
                model.name(), model.unit(), model.horizon(), drawn, blocks, model.levels(), model.simulation());
    }

    private List<Double> parameters(int draw, Dependence block) {
        return ties.filter(all -> isAsFitted(block, all))
                .map(all -> all.draws().get(draw))
                .orElseGet(() -> FittedTies.parametersOf(block));
    }

    /** A number that rises with the strength of a draw's dependence; 0 if that is not drawn. */
    double strength(int draw) {
        return ties.map(all -> FittedTies.strength(all.type(), all.draws().get(draw)))
                .orElse(0.0);
    }
}
