package dev.opcap.fit.average;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import dev.opcap.exact.draws.CoarseQuantiles;
import dev.opcap.exact.draws.DrawnModels;
import dev.opcap.exact.draws.LatticeAnchors;
import dev.opcap.exact.draws.TabulatedCell;
import dev.opcap.fit.posterior.SeverityPosterior;
import dev.opcap.model.Model;
import dev.opcap.model.fitted.CellDraw;
import dev.opcap.model.fitted.DrawnSeverity;
import dev.opcap.model.fitted.ParameterDraws;
import dev.opcap.numeric.StandardNormal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One ordinary model to stand for the draws. A cell's VaR is skewed to the right, so the cells' medians would give too low a
 * total. Each cell is taken at one common quantile instead, which is moved until the total is the median of the totals.
 *
 * <p>Derivation: docs/methods.md#the-written-model.
 */
public final class TypicalModel {
    /** A cell gets the law that fits best among this share of its draws to either side of the quantile. */
    private static final double WINDOW = 0.03;

    /** In log-likelihood. A law with an infinite mean has no ES, and is taken only if it fits this much better. */
    private static final double INFINITE_MEAN_COST = 3;

    private static final double CLOSE_ENOUGH = 0.01;
    private static final int HALVINGS = 9;
    private static final int SECANT_STEPS = 5;
    private static final double FARTHEST_SCORE = 2;

    /** A guess at how much ln(the total) rises with the quantile's normal score. */
    private static final double FIRST_RISE = 0.5;

    private record LawOption(SeverityPosterior.SampledLaw law, CellDraw cell, double size, double merit) {}

    private final BankDraws draws;
    private final double level;

    /** For each cell, its drawn laws at its observed rate, the one with the least VaR first. */
    private final List<List<LawOption>> options;

    private final List<LawOption> chosen = new ArrayList<>();
    private double quantile;

    /**
     * Chooses the cells.
     *
     * @param median of the draws' total VaRs
     * @param withDependence whether that has the dependence in it, which the exact engine can then solve
     */
    TypicalModel(BankDraws draws, double level, double median, boolean withDependence) {
        this.draws = draws;
        this.level = level;
        options = IntStream.range(0, draws.cells.size())
                .parallel()
                .mapToObj(this::optionsOf)
                .toList();
        if (withDependence && median > 0) {
            aimTiedAt(median);
        } else {
            aimAt(median);
        }
    }

    /** Each total is costly here, so the quantile's normal score is found by the secant rule, on the total's logarithm. */
    private void aimTiedAt(double target) {
        double score = 0.25;
        double rise = FIRST_RISE;
        double miss = tiedMiss(score, target);
        double bestScore = score;
        double bestMiss = miss;
        for (int step = 0; step < SECANT_STEPS && Math.abs(bestMiss) > CLOSE_ENOUGH && Double.isFinite(miss); step++) {
            double next = Math.max(Math.min(score - miss / rise, FARTHEST_SCORE), -FARTHEST_SCORE);
            double nextMiss = tiedMiss(next, target);
            rise = (nextMiss - miss) / (next - score) > 0.01 ? (nextMiss - miss) / (next - score) : rise;
            score = next;
            miss = nextMiss;
            if (Math.abs(miss) < Math.abs(bestMiss)) {
                bestScore = score;
                bestMiss = miss;
            }
        }
        chooseAt(StandardNormal.cdf(bestScore));
        if (Math.abs(bestMiss) > 2 * CLOSE_ENOUGH) {
            closeTheGap(independentTotal() / exp(bestMiss));
        }
    }

    private double tiedMiss(double score, double target) {
        chooseAt(StandardNormal.cdf(score));
        return log(LatticeAnchors.valueAtRisk(model(), level) / target);
    }

    private List<LawOption> optionsOf(int number) {
        CellPosterior cell = draws.cells.get(number);
        return draws.drawn.get(number).stream()
                .map(drawn -> {
                    CellDraw typical = cell.typical(drawn.law());
                    double merit = drawn.law().merit() - (cell.lawOf(typical).tailIndex() > 1 ? 0 : INFINITE_MEAN_COST);
                    return new LawOption(
                            drawn.law(), typical, tabulated(cell, typical).roughQuantile(1 - level), merit);
                })
                .sorted(Comparator.comparingDouble(LawOption::size))
                .toList();
    }

    private static TabulatedCell tabulated(CellPosterior cell, CellDraw draw) {
        return new TabulatedCell(Optional.of(DrawnModels.frequencyOf(draw)), cell.lawOf(draw), 1);
    }

    private void aimAt(double target) {
        double low = 0;
        double high = 1;
        for (int i = 0; i < HALVINGS; i++) {
            chooseAt((low + high) / 2);
            if (independentTotal() < target) {
                low = quantile;
            } else {
                high = quantile;
            }
        }
        closeTheGap(target);
    }

    private void chooseAt(double share) {
        quantile = share;
        chosen.clear();
        options.forEach(
                all -> chosen.add(Collections.max(near(all, WINDOW), Comparator.comparingDouble(LawOption::merit))));
    }

    private List<LawOption> near(List<LawOption> all, double window) {
        int from = (int) (Math.max(quantile - window, 0) * all.size());
        return all.subList(from, Math.max((int) (Math.min(quantile + window, 1) * all.size()), from + 1));
    }

    /** The choices move the total in steps, so the largest cell takes the best law nearby that leaves a small gap. */
    private void closeTheGap(double target) {
        int largest = IntStream.range(0, chosen.size())
                .boxed()
                .max(Comparator.comparingDouble(cell -> chosen.get(cell).size))
                .orElseThrow();
        LawOption nearest = chosen.get(largest);
        double gap = Math.abs(independentTotal() - target);
        Iterator<LawOption> others = near(options.get(largest), 2 * WINDOW).stream()
                .sorted(Comparator.comparingDouble(LawOption::merit).reversed())
                .limit(30)
                .iterator();
        while (gap > CLOSE_ENOUGH * target && others.hasNext()) {
            chosen.set(largest, others.next());
            double other = Math.abs(independentTotal() - target);
            nearest = other < gap ? chosen.get(largest) : nearest;
            gap = Math.min(other, gap);
        }
        chosen.set(largest, nearest);
    }

    private double independentTotal() {
        return CoarseQuantiles.ofIndependent(IntStream.range(0, chosen.size())
                        .mapToObj(cell -> tabulated(draws.cells.get(cell), chosen.get(cell).cell))
                        .toList())
                .at(1 - level);
    }

    /** Its cells have no tags. */
    public Model model() {
        return draws.modelOf(cells(), level);
    }

    public List<CellDraw> cells() {
        return chosen.stream().map(LawOption::cell).toList();
    }

    /** A cell's law from its lowest threshold on, and with no maximum. */
    public DrawnSeverity whole(int cell) {
        return chosen.get(cell)
                .law
                .from(draws.cells.get(cell).sample().coverage().floor());
    }

    /** The draws, bound to this model. */
    public ParameterDraws draws() {
        return draws.about(cells(), model());
    }
}
