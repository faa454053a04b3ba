package dev.opcap.exact;

import dev.opcap.exact.lattice.UnsolvableException;
import dev.opcap.measure.Digits;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The exact engine's figures for a model's totals, against which a run is held.
 *
 * <p>Derivation: docs/methods.md#the-check-against-the-exact-engine.
 *
 * @param gross empty if the engine has no method that is cheap enough, or failed
 * @param failure what went wrong, if anything did
 */
public record ExactCheck(Optional<Risk> gross, Optional<Risk> net, Optional<String> failure) {
    /** A miss by this many times the reach of a 95% interval, about 3.5 standard errors, is no chance. */
    private static final double BEYOND_CHANCE = 1.8;

    /** The check may cost this share of a plain run's estimated seconds, within these bounds. No clock is read. */
    private static final double SHARE_OF_RUN = 0.03;

    private static final double LEAST_SECONDS = 0.5;
    private static final double MOST_SECONDS = 5;
    private static final double SECONDS_A_LOSS = 3e-8;
    private static final double SECONDS_A_STORED_AMOUNT = 1e-7;

    /** Weighted intervals are only as good as their plan, so their check may cost this much in all, and for one grid. */
    private static final double WEIGHTED_SECONDS = 12;

    private static final double WEIGHTED_GRID_SECONDS = 2;

    /** An exact figure that is less sure than this checks nothing. */
    private static final double MOST_ERROR = 0.02;

    /** A figure of the run, and the exact engine's. */
    public record CheckedFigure(String name, Estimate simulated, Estimate exact) {
        public boolean agrees() {
            return meets(1);
        }

        public boolean isBeyondChance() {
            return !meets(BEYOND_CHANCE);
        }

        /** Whether the two intervals meet, once the run's is stretched by a factor. */
        private boolean meets(double stretch) {
            double value = simulated.value();
            double rounding = 1e-9 * value;
            return exact.high() + rounding >= value - stretch * (value - simulated.low())
                    && exact.low() - rounding <= value + stretch * (simulated.high() - value);
        }
    }

    /** The check that every run makes: on grids that are cheap beside the run. */
    public static ExactCheck cheap(Model model) {
        double allowance = allowance(model);
        return by(model, gross -> new ExactEngine(gross, allowance).total());
    }

    public static ExactCheck thorough(Model model) {
        return by(model, gross -> new ExactEngine(gross).total());
    }

    public static ExactCheck by(Model model, Function<Model, Risk> engine) {
        Optional<Risk> gross = Optional.empty();
        try {
            gross = Optional.of(engine.apply(model));
            return new ExactCheck(gross, model.net().map(engine), Optional.empty());
        } catch (UnsolvableException noCheapMethod) {
            return new ExactCheck(gross, Optional.empty(), Optional.empty());
        } catch (RuntimeException | VirtualMachineError failure) {
            // The run's own figures do not depend on this check, and must not be lost with it.
            return new ExactCheck(Optional.empty(), Optional.empty(), Optional.of(failure.toString()));
        }
    }

    /** The estimated seconds that one grid may take. It follows from the model alone, so the check can start with the run. */
    static double allowance(Model model) {
        // Each level may need grids of its own, and so may the net total.
        int goals = model.levels().size() * (model.net().isPresent() ? 2 : 1);
        if (model.simulation().sampling() == Simulation.Sampling.TAIL) {
            return Math.min(WEIGHTED_GRID_SECONDS, WEIGHTED_SECONDS / goals);
        }
        double run = (double) model.simulation().scenarios()
                * (model.expectedDraws() * SECONDS_A_LOSS + model.cells().size() * SECONDS_A_STORED_AMOUNT);
        return Math.min(Math.max(SHARE_OF_RUN * run, LEAST_SECONDS), MOST_SECONDS) / goals;
    }

    /** The figures of a run that can be checked. */
    public List<CheckedFigure> figuresOf(Summary summary) {
        return Stream.concat(
                        gross.stream()
                                .flatMap(exact ->
                                        pairs(summary.model().isInsured() ? "Gross " : "", summary.total(), exact)),
                        net.stream()
                                .flatMap(exact -> pairs("Net ", summary.net().orElseThrow(), exact)))
                .toList();
    }

    /** The summary, with a warning at the head of the others if it disagrees with these figures. */
    public Summary applyTo(Summary summary) {
        Optional<String> warning = figuresOf(summary).stream()
                .filter(CheckedFigure::isBeyondChance)
                .findFirst()
                .map(
                        figure -> "The simulation and the exact engine differ by more than chance explains: "
                                + figure.name + " is " + Digits.of(figure.simulated) + " here, and "
                                + Digits.of(figure.exact)
                                + " by opcap exact. The intervals cannot be trusted. Run more scenarios, and do not rely on these figures until the two agree.");
        return summary.withWarnings(
                Stream.concat(warning.stream(), summary.warnings().stream()).toList());
    }

    private static Stream<CheckedFigure> pairs(String prefix, Risk simulated, Risk exact) {
        return simulated.levels().stream()
                .flatMap(at -> Stream.of(
                        new CheckedFigure(
                                prefix + "VaR at " + Digits.level(at.level()),
                                at.valueAtRisk(),
                                exact.at(at.level()).valueAtRisk()),
                        new CheckedFigure(
                                prefix + "ES at " + Digits.level(at.level()),
                                at.expectedShortfall(),
                                exact.at(at.level()).expectedShortfall())))
                .filter(pair -> Double.isFinite(pair.exact.value()) && pair.exact.relativeError() <= MOST_ERROR);
    }
}
