package dev.opcap.exact;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;

import dev.opcap.exact.lattice.LatticeLaw;
import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.lattice.Solver;
import dev.opcap.exact.part.CellPart;
import dev.opcap.model.Cell;
import dev.opcap.numeric.Bisection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The quantile function of a compound cell's loss over the horizon, for copulas to sample through. It is pieced
 * together from grids that each cover a factor of 8 in the loss, so that the far tail keeps its relative accuracy, and
 * is held as straight lines against the logit of the survival probability. The atom at zero is exact.
 *
 * <p>Derivation: docs/methods.md#annual-quantile-functions.
 */
public final class AnnualLaw {
    private static final double SPAN = 8;
    private static final double TOLERANCE = 2e-4;
    private static final double LINE_TOLERANCE = 1e-5;

    /** Two resolutions must also agree to this share of the loss's spread, which in a busy cell is small beside its size. */
    private static final double SPREAD_TOLERANCE = 0.1;

    /** A survival probability is lost in rounding below this share of its grid's first one. */
    private static final double NOISE = 1e-9;

    private static final double RAREST = 1e-15;

    /** Only a cell with more losses than this gains from the finest grids. Atoms would ask for them too, in vain. */
    private static final double BUSY = 300;

    private record Knot(double logit, double loss) {}

    private final double anyLoss;
    private final double[] logits;
    private final double[] losses;
    private final DoubleUnaryOperator beyond;

    private AnnualLaw(double anyLoss, List<Knot> knots, DoubleUnaryOperator singleLoss) {
        this.anyLoss = anyLoss;
        logits = knots.stream().mapToDouble(Knot::logit).toArray();
        losses = knots.stream().mapToDouble(Knot::loss).toArray();
        beyond = continuation(singleLoss);
    }

    /**
     * The loss by its logit past the last knot. Where the knots end by rising as the largest single loss does, that
     * goes on. Otherwise the loss goes on as a power of the probability.
     */
    private DoubleUnaryOperator continuation(DoubleUnaryOperator singleLoss) {
        double end = logits[logits.length - 1];
        double last = losses[losses.length - 1];
        double earlier = between(Math.max(end - 2, logits[0]));
        double offset = last - singleLoss.applyAsDouble(exp(-end));
        if (Math.abs(singleLoss.applyAsDouble(exp(2 - end)) + offset - earlier) <= 0.1 * (last - earlier)
                || !(earlier > 0)) {
            return logit -> singleLoss.applyAsDouble(exp(-logit)) + offset;
        }
        return logit -> last * pow(last / earlier, (logit - end) / 2);
    }

    /** A compound cell's loss over the horizon that is exceeded with a given probability. */
    public static DoubleUnaryOperator of(Cell cell, double horizon) {
        return solved(cell, horizon, LossGrid.FINEST);
    }

    /** The same in under half the time. Below its median the loss is known only to about 1e-4 of that median. */
    public static DoubleUnaryOperator roughBelowMedian(Cell cell, double horizon) {
        return solved(cell, horizon, 2);
    }

    private static DoubleUnaryOperator solved(Cell cell, double horizon, int finestBelowMedian) {

        CellPart part = new CellPart(cell, horizon);
        double anyLoss = Solver.probabilityOfAnyLoss(List.of(part), RAREST);
        if (anyLoss <= RAREST) {
            return survival -> 0;
        }
        LossGrid grid = LossGrid.covering(ExactEngine.roughQuantile(cell, horizon, 1e-9), RAREST);
        while (grid.end() < 1e307 && Double.isInfinite(beforeNoise(part.lattice(grid)))) {
            grid = new LossGrid(2 * grid.end(), 0, RAREST);
        }
        Deque<Knot> knots = new ArrayDeque<>();
        double typical = cell.law().lossExceededWith(cell.law().survival(0) / 2);
        int finest = cell.expectedDraws(horizon) > BUSY ? LossGrid.FINEST : LossGrid.FINEST - 2;
        for (boolean more = true; more; grid = new LossGrid(grid.end() / SPAN, 0, RAREST)) {
            LatticeLaw lattice = settled(part, grid, anyLoss, finest);
            int first = firstOwned(lattice);
            prepend(knots, thinned(knotsOf(lattice, first)));
            finest = lattice.survival(first) > 0.5 ? Math.min(finest, finestBelowMedian) : finest;
            more = anyLoss - lattice.survival(first) > 1e-7 * anyLoss && first * lattice.step() > 1e-6 * typical;
        }
        if (knots.isEmpty() || anyLoss < 1 - 1e-7) {
            prepend(knots, List.of(new Knot(logit(anyLoss), 0)));
        }
        return new AnnualLaw(
                        anyLoss,
                        List.copyOf(knots),
                        survival -> cell.law().lossExceededWith(Math.min(survival / cell.expectedDraws(horizon), 0.5)))
                ::lossExceededWith;
    }

    private double lossExceededWith(double survival) {
        if (survival >= anyLoss) {
            return 0;
        }
        double logit = logit(survival);
        int last = logits.length - 1;
        return logit >= logits[last] ? beyond.applyAsDouble(logit) : between(Math.max(logit, logits[0]));
    }

    private double between(double logit) {
        int next = Bisection.firstIndex(logits.length - 1, i -> logits[i] >= logit);
        return next == 0
                ? losses[0]
                : losses[next]
                        + (losses[next - 1] - losses[next])
                                * (logits[next] - logit)
                                / (logits[next] - logits[next - 1]);
    }

    private static double logit(double survival) {
        double bounded = Math.min(Math.max(survival, 1e-300), 1 - 1e-16);
        return log((1 - bounded) / bounded);
    }

    private static double noise(LatticeLaw lattice) {
        return Math.max(NOISE * lattice.survival(0), RAREST);
    }

    private static double beforeNoise(LatticeLaw lattice) {
        return lattice.exceededWith(noise(lattice));
    }

    /** A grid answers for the top of its trusted part; the next smaller one for the rest. */
    private static int firstOwned(LatticeLaw lattice) {
        return (int) (LossGrid.TRUSTED * lattice.size() / SPAN);
    }

    /** Refines a grid until the quantiles in its own part stop moving. */
    private static LatticeLaw settled(CellPart part, LossGrid coarsest, double anyLoss, int finest) {
        LatticeLaw coarse = part.lattice(coarsest);
        for (LossGrid grid = coarsest.finer(); ; grid = grid.finer()) {
            LatticeLaw fine = part.lattice(grid);
            double from = logit(Math.min(fine.survival(firstOwned(fine)), anyLoss * (1 - 1e-4)));
            double to =
                    logit(Math.max(fine.survival((int) (0.97 * LossGrid.TRUSTED * fine.size())), 100 * noise(fine)));
            double spread = fine.exceededWith(0.16 * fine.survival(0)) - fine.exceededWith(0.5 * fine.survival(0));
            double worst = 0;
            for (int probe = 0; probe < 16 && to > from + 1e-4; probe++) {
                double survival = 1 / (1 + exp(from + (to - from) * (probe + 0.5) / 16));
                double loss = fine.exceededWith(survival);
                double allowed = spread > 0
                        ? Math.min(TOLERANCE * loss, Math.max(SPREAD_TOLERANCE * spread, coarse.step()))
                        : TOLERANCE * loss;
                worst = Math.max(worst, Math.abs(coarse.exceededWith(survival) - loss) / allowed);
            }
            if (worst <= 1 || grid.resolution() == finest) {
                return fine;
            }
            coarse = fine;
        }
    }

    /** A point's mass lies evenly within ± ½ step of it, or on it if it is an atom. */
    private static List<Knot> knotsOf(LatticeLaw lattice, int first) {
        List<Knot> knots = new ArrayList<>();
        double noise = noise(lattice);
        double logit = logit(lattice.survival(first - 1));
        for (int point = first;
                point < LossGrid.TRUSTED * lattice.size() && lattice.survival(point - 1) > noise;
                point++) {
            double next = Math.max(logit(Math.max(lattice.survival(point), noise)), logit);
            if (lattice.isAtom(point)) {
                knots.add(new Knot(logit, point * lattice.step()));
                knots.add(new Knot(next, point * lattice.step()));
            } else if (lattice.survival(point) < 1 - NOISE) {
                knots.add(new Knot(next, (point + 0.5) * lattice.step()));
            }
            logit = next;
        }
        return knots;
    }

    /** Keeps a knot only where the line from the last one kept could not pass close to all knots since. */
    private static List<Knot> thinned(List<Knot> knots) {
        List<Knot> kept = new ArrayList<>(knots.subList(0, Math.min(knots.size(), 1)));
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int i = 1; i < knots.size(); i++) {
            Knot knot = knots.get(i);
            Knot from = kept.get(kept.size() - 1);
            double slope = (knot.loss - from.loss) / (knot.logit - from.logit);
            if (slope < least || slope > most || knot.loss == knots.get(i - 1).loss) {
                from = knots.get(i - 1);
                kept.add(from);
                least = Double.NEGATIVE_INFINITY;
                most = Double.POSITIVE_INFINITY;
            }
            double run = knot.logit - from.logit;
            least = Math.max(least, (knot.loss * (1 - LINE_TOLERANCE) - from.loss) / run);
            most = Math.min(most, (knot.loss * (1 + LINE_TOLERANCE) - from.loss) / run);
        }
        kept.addAll(knots.subList(Math.max(knots.size() - 1, 0), knots.size()));
        return kept;
    }

    /** Where two grids differ slightly at their border, the lower one gives way, so that the function keeps rising. */
    private static void prepend(Deque<Knot> knots, List<Knot> lower) {
        for (int i = lower.size() - 1; i >= 0; i--) {
            Knot knot = lower.get(i);
            knots.addFirst(knots.isEmpty() ? knot : new Knot(Math.min(knot.logit, knots.getFirst().logit), knot.loss));
        }
    }
}
