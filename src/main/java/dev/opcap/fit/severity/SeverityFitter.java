package dev.opcap.fit.severity;

import dev.opcap.exact.QuickVar;
import dev.opcap.exact.draws.CoarseQuantiles;
import dev.opcap.exact.draws.TabulatedCell;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.input.UnfittableException;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.fit.severity.Candidate.Flaw;
import dev.opcap.fit.severity.SeverityFit.Choice;
import dev.opcap.fit.severity.SeverityFit.LossGroup;
import dev.opcap.law.Constant;
import dev.opcap.law.InvalidParameters;
import dev.opcap.law.Law;
import dev.opcap.law.Mixture;
import dev.opcap.law.Spliced;
import dev.opcap.measure.Digits;
import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import dev.opcap.model.fitted.DrawnSeverity;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Fits the candidate laws to a set of losses, ranks them and chooses one. */
public final class SeverityFitter {
    /** A lead of less than this in BIC is no strong evidence (Kass and Raftery 1995). AIC gets the same margin. */
    private static final double CLOSE = 6;

    /** A VaR is remote beyond so many times the largest loss, with so many average years on top for a busy cell. */
    private static final double REMOTE_LOSSES = 50;

    private static final double REMOTE_YEARS = 10;

    private final FitSettings.MarginSettings settings;
    private final double level;
    private final ToDoubleFunction<Cell> solver;

    public SeverityFitter(FitSettings settings) {
        this(settings, cell -> QuickVar.of(cell, settings.level()).value());
    }

    /** For a fit that only serves as a comparison. Its candidates' VaRs have two digits, which is enough to choose by. */
    public static SeverityFitter hurried(FitSettings settings) {
        return new SeverityFitter(
                settings,
                cell -> CoarseQuantiles.ofIndependent(List.of(new TabulatedCell(cell.frequency(), cell.law(), 1)))
                        .at(1 - settings.level()));
    }

    private SeverityFitter(FitSettings settings, ToDoubleFunction<Cell> solver) {
        this.solver = solver;
        this.settings = settings.margins();
        level = settings.level();
    }

    public SeverityFit fit(LossGroup source) {
        List<Choice> ranked = rank(source, settings.severity().map(List::of).orElse(LawKind.AUTOMATIC));
        if (ranked.isEmpty() && settings.severity().isPresent()) {
            ranked = rank(source, LawKind.AUTOMATIC);
        }
        List<Candidate> ranking = ranked.stream().map(Choice::candidate).toList();
        List<Candidate> close = contenders(ranking, settings.criterion());
        Optional<Choice> choice = ranked.stream()
                .filter(one -> close.contains(one.candidate()))
                .min(Comparator.comparing(one -> !one.candidate().flaws().isEmpty()));
        return severity(source, choice, ranked);
    }

    /**
     * The laws that fit about as well as the best. One with an infinite mean and no inner peak is a last resort:
     * it owes its likelihood to a spike, as on a heap of equal amounts.
     */
    static List<Candidate> contenders(List<Candidate> ranking, FitSettings.Criterion criterion) {
        List<Candidate> tame = ranking.stream()
                .filter(one -> !one.flaws().contains(Flaw.INFINITE_MEAN)
                        || Collections.disjoint(one.flaws(), List.of(Flaw.BOUNDARY, Flaw.NO_PEAK)))
                .toList();
        List<Candidate> eligible = tame.isEmpty() ? ranking : tame;
        return eligible.stream()
                .filter(one -> one.score(criterion) < eligible.get(0).score(criterion) + CLOSE)
                .toList();
    }

    /** The same ranking, with the chosen law at other parameters. Empty if a model could not hold those. */
    public Optional<SeverityFit> moved(SeverityFit severity, FittedFamily fitted, Frequency frequency) {
        LossGroup old = severity.source();
        LossGroup source = new LossGroup(old.name(), old.isPool(), old.cells(), old.sample(), frequency, old.years());
        return score(source, fitted).map(choice -> severity(source, Optional.of(choice), severity.ranked()));
    }

    /**
     * A law that the average has chosen for a cell.
     *
     * @param whole from the sample's lowest threshold on
     * @param best the cell's best law, whose ranking it keeps unless that is a pool's
     */
    public SeverityFit given(LossGroup source, LawKind kind, DrawnSeverity whole, Cell cell, SeverityFit best) {
        FittedFamily fitted = GivenSeverity.of(kind, whole, source.sample().coverage());
        // No search was made, so none can have failed.
        Candidate candidate = candidate(
                source,
                fitted,
                cell,
                source.sample().size() > 0
                        ? List.of(Flaw.INFINITE_MEAN, Flaw.REMOTE_VAR)
                        : List.of(Flaw.INFINITE_MEAN));
        return new SeverityFit(
                source,
                cell.law(),
                Optional.of(new Choice(fitted, candidate)),
                best.isPool() ? List.of() : best.ranked(),
                new SeverityConcerns(source, settings, level).ofLaw(candidate));
    }

    /** The chosen law again, on other losses, as {@link SeverityFit#whole} has it. A splice stays at its point. */
    public Optional<Law> refit(FittedFamily fitted, LossSample sample) {
        Optional<FittedFamily> again = fitted.law() instanceof Spliced spliced
                ? new Splicing(sample, settings.body()).at(spliced.tail().threshold())
                : whole(fitted.family().kind(), sample);
        return again.filter(one ->
                        cell(new Frequency.Poisson(1), one, sample.coverage()).isPresent())
                .map(FittedFamily::law);
    }

    private SeverityFit severity(LossGroup source, Optional<Choice> choice, List<Choice> ranked) {
        List<Candidate> ranking = ranked.stream().map(Choice::candidate).toList();
        Optional<Candidate> chosen = choice.map(Choice::candidate);
        return new SeverityFit(
                source,
                chosen.map(Candidate::law).orElseGet(() -> observed(source)),
                choice,
                ranked,
                new SeverityConcerns(source, settings, level).of(chosen, ranking));
    }

    private List<Choice> rank(LossGroup source, List<LawKind> kinds) {
        return kinds.parallelStream()
                .map(kind -> kind == LawKind.SPLICED ? spliced(source.sample()) : whole(kind, source.sample()))
                .flatMap(found -> found.flatMap(fitted -> score(source, fitted)).stream())
                .sorted(Comparator.comparingDouble(choice -> choice.candidate().score(settings.criterion())))
                .toList();
    }

    private Optional<FittedFamily> spliced(LossSample sample) {
        Splicing splicing = new Splicing(sample, settings.body());
        return settings.splice().isPresent() ? splicing.at(settings.splice().getAsDouble()) : splicing.atBestPoint();
    }

    private Optional<FittedFamily> whole(LawKind kind, LossSample sample) {
        return Families.fit(
                kind, sample, sample.coverage().floor(), sample.coverage().max());
    }

    /** Empty if a model could not hold the law, as when its losses overflow. */
    private static Optional<Cell> cell(Frequency recorded, FittedFamily fitted, Coverage coverage) {
        try {
            Law whole = fitted.law();
            return Optional.of(Cell.compound("cell", coverage.modelled(recorded, whole), coverage.modelled(whole)));
        } catch (InvalidParameters overflow) {
            return Optional.empty();
        }
    }

    private Optional<Choice> score(LossGroup source, FittedFamily fitted) {
        return cell(source.frequency(), fitted, source.sample().coverage())
                .map(cell -> new Choice(fitted, candidate(source, fitted, cell, List.of(Flaw.values()))))
                .filter(choice -> Double.isFinite(choice.candidate().goodness().logLikelihood()
                        + choice.candidate().valueAtRisk()));
    }

    private Candidate candidate(LossGroup source, FittedFamily fitted, Cell cell, List<Flaw> possible) {
        LawKind kind = fitted.family().kind();
        boolean pointWasSearched = kind == LawKind.SPLICED && settings.splice().isEmpty();
        GoodnessOfFit goodness =
                GoodnessOfFit.of(source.sample(), fitted, fitted.family().keys().size() + (pointWasSearched ? 1 : 0));
        double valueAtRisk = solver.applyAsDouble(cell);

        List<Flaw> flaws = possible.stream()
                .filter(flaw -> switch (flaw) {
                    case BOUNDARY -> fitted.isOnBoundary();
                    case NO_PEAK -> fitted.hasNoPeak();
                    case INFINITE_MEAN -> cell.law().tailIndex() <= 1;
                    case REMOTE_VAR ->
                        valueAtRisk > REMOTE_LOSSES * source.sample().largest() + REMOTE_YEARS * averageYear(source);
                })
                .toList();
        return new Candidate(
                kind, cell.law(), fitted.parameters(), goodness, cell.expectedDraws(1), valueAtRisk, flaws);
    }

    private static double averageYear(LossGroup source) {
        return source.sample().amounts().nodes().sum((x, log) -> x) / source.years();
    }

    /** Each observed amount with its share. */
    private static Law observed(LossGroup source) {
        SortedLosses sample = source.sample().amounts();
        double[] amounts = sample.distinct(Mixture.MAX_COMPONENTS + 1);
        if (amounts.length > Mixture.MAX_COMPONENTS) {
            throw new UnfittableException("no law could be fitted to " + source.name()
                    + ", whose losses run from " + Digits.exact(sample.loss(0)) + " to "
                    + Digits.exact(sample.largest()) + "; check the amounts");
        }
        return amounts.length == 1
                ? new Constant(amounts[0])
                : new Mixture(DoubleStream.of(amounts)
                        .mapToObj(amount -> new Mixture.Component(
                                (double) sample.upTo(amount)
                                                .above(Math.nextDown(amount))
                                                .size()
                                        / sample.size(),
                                new Constant(amount)))
                        .toList());
    }
}
