package dev.opcap.exact;

import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.lattice.LossUnit;
import dev.opcap.exact.part.CellPart;
import dev.opcap.measure.CellLaws;
import dev.opcap.measure.Risk;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.model.Cell;
import dev.opcap.model.Insurance;
import dev.opcap.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Single cells' laws by FFT, for the figures of a simulation. What has been solved is kept. */
public final class ExactCells implements CellLaws {
    private static final double TOLERANCE = 2e-4;

    private record ExcessQuery(CellPart cell, double threshold) {}

    private final Model model;
    private final boolean findsUnits;
    private final Map<ExcessQuery, Double> excesses = new ConcurrentHashMap<>();
    private @Nullable List<Risk> standAlone;

    public ExactCells(Model model) {
        this(model, SamplingDesign.PLAIN);
    }

    /** A run of sampler 1 keeps its digits, which take no notice of lattices. */
    public ExactCells(Model model, SamplingDesign design) {
        this.model = model;
        findsUnits = !design.isFormer();
    }

    @Override
    public DoubleUnaryOperator latticeOf(List<Integer> cells) {
        Optional<LossUnit> unit = findsUnits
                ? ExactEngine.unitOf(cells.stream().map(model.cells()::get).toList(), model.horizon())
                : Optional.empty();
        return loss -> unit.map(own -> own.nearest(loss)).orElse(loss);
    }

    @Override
    public double expectedExcess(int cell, double threshold) {
        Cell given = model.cells().get(cell);
        return excesses.computeIfAbsent(
                new ExcessQuery(new CellPart(given, model.horizon()), threshold),
                asked -> expectedExcess(given, threshold));
    }

    @Override
    public synchronized List<Risk> standAlone() {
        if (standAlone == null) {
            standAlone = new ExactEngine(model, Double.POSITIVE_INFINITY, findsUnits).cells();
        }
        return standAlone;
    }

    @Override
    public double netMean() {
        return model.cells().parallelStream().mapToDouble(this::netMean).boxed().toList().stream()
                .mapToDouble(mean -> mean)
                .sum();
    }

    /** What each loss keeps, and what of the claims is not recovered. No term is a difference of infinities. */
    private double netMean(Cell cell) {
        double draws = cell.expectedDraws(model.horizon());
        Insurance cover = cell.insurance().orElse(null);
        if (cover == null || !cover.hasAggregateLayer() || draws == 0) {
            return draws == 0 ? 0 : draws * cell.netOfEachLoss().law().meanLoss();
        }
        Cell claims = Cell.compound("claims", cell.frequency().orElseThrow(), cover.claims(cell.law()));
        double allClaims = claims.expectedLoss(model.horizon());
        double below = limitedMean(claims, cover.aggregateDeductible(), mean -> mean);
        double upTo = Double.isFinite(cover.aggregateLimit())
                ? limitedMean(claims, cover.aggregateDeductible() + cover.aggregateLimit(), mean -> mean)
                : allClaims;
        double beyond = Double.isFinite(cover.aggregateLimit()) ? Math.max(allClaims - upTo, 0) : 0;
        return draws * cover.less(1, cell.law()).meanLoss()
                + below
                + beyond
                + (cover.haircut() > 0 ? cover.haircut() * (upTo - below) : 0);
    }

    private double expectedExcess(Cell cell, double threshold) {
        if (cell.frequency().isEmpty()) {
            return cell.law().partialMean(threshold, Double.POSITIVE_INFINITY)
                    - threshold * cell.law().survival(threshold);
        }
        double mean = cell.expectedLoss(model.horizon());
        return Math.max(mean - limitedMean(cell, threshold, limited -> Math.max(mean - limited, 1e-8 * mean)), 0);
    }

    /** E[min(the horizon's loss, limit)], on grids that are refined until it moves by little of the given scale. */
    private double limitedMean(Cell cell, double limit, DoubleUnaryOperator scale) {
        CellPart part = new CellPart(cell, model.horizon());
        LossGrid grid = LossGrid.covering(limit, 1e-6);
        double coarse = limit == 0 ? 0 : part.lattice(grid).limitedMean(limit);
        while (limit > 0 && grid.resolution() < LossGrid.FINEST) {
            grid = grid.finer();
            double fine = part.lattice(grid).limitedMean(limit);
            if (Math.abs(fine - coarse) <= TOLERANCE * scale.applyAsDouble(fine)) {
                return fine;
            }
            coarse = fine;
        }
        return coarse;
    }
}
