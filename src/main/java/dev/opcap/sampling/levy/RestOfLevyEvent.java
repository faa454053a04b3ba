package dev.opcap.sampling.levy;

import dev.opcap.law.Copula;
import dev.opcap.law.joint.LevyGrid;
import dev.opcap.model.Block;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.numeric.Bisection;
import dev.opcap.sampling.block.ManyEvents;
import dev.opcap.sampling.block.RestOfEvent;
import dev.opcap.sampling.block.SampledCell;
import dev.opcap.sampling.kernel.DrawBuffer;
import dev.opcap.sampling.kernel.FarLossTable;
import dev.opcap.sampling.kernel.QuantileTable;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.ScalarKernels;
import dev.opcap.sampling.kernel.StableVariates;
import dev.opcap.sampling.kernel.Variates;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Draws the other cells' losses in an event of a Lévy block, given one cell's: the conditional step of algorithm 6.15
 * of Cont and Tankov (2004). Under Clayton's copula, the level u makes the frailty u^θ Gamma(1 + 1/θ), and the cells
 * are independent given that. The given cell's own nested group needs a stable variable S that is weighted by S e^−S.
 *
 * <p>Derivation: docs/methods.md#the-rest-of-an-event.
 */
public final class RestOfLevyEvent implements RestOfEvent {
    private record PeriodRates(double share, double[] rates, double[] logRates, Optional<LevyGrid> grid) {}

    private final List<Cell> cells;
    private final int[] positions;
    private final QuantileTable[] tables;
    private final List<PeriodRates> periods;
    private final double[] meanRates;
    private final double theta;
    private final boolean byFrailty;

    /** Each cell's group, and each group's θ. Group 0 holds the cells that have the outer θ. */
    private final int[] groups;

    private final double[] thetas;

    /** The stable law of each group that is closer than the block. */
    private final List<Optional<StableVariates>> stables;

    /** Under the Clayton Lévy copula, with any nested groups. θ = ∞ is complete dependence. */
    public static RestOfEvent byFrailty(
            double theta, List<Dependence.Nest> nests, NestMethod method, Block block, List<SampledCell> columns) {
        return new RestOfLevyEvent(theta, nests, method, Optional.empty(), block, columns);
    }

    /** Under a Lévy copula of two cells that is built from an ordinary one. */
    public static RestOfEvent fromCopula(Copula copula, Block block, List<SampledCell> columns) {
        return new RestOfLevyEvent(
                Double.POSITIVE_INFINITY, List.of(), NestMethod.SINGLY, Optional.of(copula), block, columns);
    }

    private RestOfLevyEvent(
            double theta,
            List<Dependence.Nest> nests,
            NestMethod method,
            Optional<Copula> copula,
            Block block,
            List<SampledCell> columns) {
        this.theta = theta;
        cells = block.cells();
        byFrailty = copula.isEmpty();
        positions = columns.stream().mapToInt(SampledCell::position).toArray();
        tables = columns.stream().map(SampledCell::table).toArray(QuantileTable[]::new);
        meanRates = block.cells().stream()
                .mapToDouble(cell -> cell.expectedDraws(1))
                .toArray();
        periods = block.periods().stream()
                .map(period -> {
                    double[] rates = period.rateArray();
                    Optional<LevyGrid> grid = copula.filter(any -> rates[0] > 0 && rates[1] > 0)
                            .map(ranks -> new LevyGrid(ranks.pair(0, 1), rates[0], rates[1]));
                    return new PeriodRates(
                            period.share(),
                            rates,
                            DoubleStream.of(rates).map(StrictMath::log).toArray(),
                            grid);
                })
                .toList();
        groups = block.cellNames().stream()
                .mapToInt(name -> Dependence.Nest.holding(nests, name).orElse(-1) + 1)
                .toArray();
        thetas = DoubleStream.concat(DoubleStream.of(theta), nests.stream().mapToDouble(Dependence.Nest::theta))
                .toArray();
        stables = DoubleStream.of(thetas)
                .mapToObj(own -> Optional.of(own).filter(any -> own != theta).map(any -> method.stable(theta / own)))
                .toList();
    }

    @Override
    public void draw(int place, double survival, RandomStream random, EventSink event) {
        int number = periodOf(place, random);
        event.cameFrom(number);
        PeriodRates period = periods.get(number);
        if (period.grid.isPresent()) {
            drawFromGrid(period.grid.get(), place, survival, random, event);
            return;
        }
        double[] logLevels = drawLogLevels(period, place, survival, random);
        for (int other = 0; other < groups.length; other++) {
            double logE = ScalarKernels.logOf(-ScalarKernels.logOf(random.nextUniform()));
            double hazard = logE / thetas[groups[other]] - logLevels[groups[other]] + period.logRates[other];
            if (other != place && hazard > 0) {
                event.add(positions[other], tables[other].at(hazard));
            }
        }
    }

    @Override
    public Optional<ManyEvents> inBulk() {
        if (!byFrailty) {
            return Optional.empty();
        }
        FarLossTable[] far = IntStream.range(0, tables.length)
                .parallel()
                .mapToObj(cell -> new FarLossTable(cells.get(cell).law(), tables[cell]))
                .toArray(FarLossTable[]::new);
        return Optional.of(
                (places, survivals, random, chunk, sink) -> drawAll(far, places, survivals, random, chunk, sink));
    }

    private void drawAll(
            FarLossTable[] far,
            int[] places,
            double[] survivals,
            RandomStream random,
            DrawBuffer chunk,
            ManyEvents.ColumnSink sink) {
        int count = chunk.size;
        double[][] logRates = new double[count][];
        double[][] logLevels = new double[count][];
        for (int event = 0; event < count; event++) {
            int number = periodOf(places[event], random);
            sink.cameFrom(event, number);
            logRates[event] = periods.get(number).logRates;
            logLevels[event] = drawLogLevels(periods.get(number), places[event], survivals[event], random);
        }
        for (int cell = 0; cell < groups.length; cell++) {
            int group = groups[cell];
            for (int event = 0; event < count; event++) {
                chunk.base[event] = logRates[event][cell] - logLevels[event][group];
            }
            chunk.drawExponentials(random, chunk.argument, count);
            chunk.kernels.log(chunk.argument, 1 / thetas[group], chunk.base, chunk.place, count);
            for (int event = 0; event < count; event++) {
                if (places[event] == cell) {
                    chunk.argument[event] = -ScalarKernels.logOf(survivals[event]);
                }
            }
            far[cell].toLosses(chunk.argument, count);
            sink.addColumn(positions[cell], chunk.argument);
        }
    }

    /** Given the level u, the frailty is u^θ G. Each group's is held as its θ-th root, which is a level too. */
    private double[] drawLogLevels(PeriodRates period, int place, double survival, RandomStream random) {
        double g = Variates.gamma(random, 1 + 1 / theta);
        double logLevel = ScalarKernels.logOf(survival) + period.logRates[place];
        double[] logLevels = new double[thetas.length];
        Arrays.setAll(logLevels, group -> logLevel + logFrailtyFactor(group, groups[place], g, random) / thetas[group]);
        return logLevels;
    }

    /** The logarithm of a group's frailty over u^θₖ. */
    private double logFrailtyFactor(int group, int given, double g, RandomStream random) {
        if (stables.get(group).isEmpty()) {
            return ScalarKernels.logOf(g);
        }
        StableVariates stable = stables.get(group).get();
        return group == given ? stable.logWeighted(g, random) : stable.logStable(g, random);
    }

    private void drawFromGrid(LevyGrid grid, int place, double survival, RandomStream random, EventSink event) {
        int own = Bisection.firstIndex(grid.ranges(place) - 1, range -> grid.survivalAt(place, range + 1) >= survival);
        int other = 1 - place;
        double left = random.nextUniform() * grid.width(place, own);
        for (int range = 0; range < grid.ranges(other); range++) {
            left -= place == 0 ? grid.rate(own, range) : grid.rate(range, own);
            if (left <= 0) {
                event.add(positions[other], tables[other].at(grid.survivalWithin(other, range, random.nextUniform())));
                return;
            }
        }
    }

    private int periodOf(int place, RandomStream random) {
        double left = random.nextUniform() * meanRates[place];
        int chosen = 0;
        for (int i = 0; i < periods.size() && left > 0; i++) {
            chosen = periods.get(i).rates[place] > 0 ? i : chosen;
            left -= periods.get(i).share * periods.get(i).rates[place];
        }
        return chosen;
    }
}
