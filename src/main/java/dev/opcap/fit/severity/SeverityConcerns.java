package dev.opcap.fit.severity;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.evidence.Concern.Topic;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.severity.Candidate.Flaw;
import dev.opcap.law.GeneralizedPareto;
import dev.opcap.law.Law;
import dev.opcap.law.Mixture;
import dev.opcap.law.Spliced;
import dev.opcap.measure.Digits;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Puts into words what is doubtful about a chosen severity. */
final class SeverityConcerns {
    /** √n × KS exceeds this once in 100 if the law is known and true, and more rarely if it is fitted. */
    private static final double KS_CRITICAL = 1.63;

    /** With very many losses, a distance below this is significant and still harmless. */
    private static final double KS_NOTABLE = 0.01;

    /** The same 1% point of the upper tail's Anderson-Darling statistic. */
    private static final double AD_CRITICAL = 2.06;

    private static final double AD_NOTABLE_A_LOSS = 1e-4;
    private static final double NOTABLE_RATIO = 2;
    private static final double NOTABLE_TAIL_RATIO = 5;

    private final SeverityFit.LossGroup source;
    private final FitSettings.MarginSettings settings;
    private final double level;
    private final List<Concern> concerns = new ArrayList<>();

    SeverityConcerns(SeverityFit.LossGroup source, FitSettings.MarginSettings settings, double level) {
        this.source = source;
        this.settings = settings;
        this.level = level;
    }

    List<Concern> of(Optional<Candidate> choice, List<Candidate> ranking) {
        String losses = FitDigits.losses(source.sample().size());
        if (choice.isEmpty()) {
            add(
                    Topic.FEW_LOSSES,
                    "No law can be fitted to " + losses + " with "
                            + Digits.count(
                                    source.sample().amounts().distinct(Mixture.MAX_COMPONENTS).length,
                                    "different amount")
                            + ". The model repeats the observed amounts and has no larger loss, so its VaR is too low."
                            + " Put an expert's estimate in its place.");
            return concerns;
        }
        Candidate chosen = choice.get();
        if (source.sample().size() < settings.fewest()) {
            add(Topic.FEW_LOSSES, "The " + chosen.kind() + " law rests on only " + losses + ". Its VaR is a guess.");
        }
        settings.severity()
                .filter(asked -> asked != chosen.kind())
                .ifPresent(asked -> add(
                        Topic.OTHER_LAW,
                        "The " + asked + " law cannot be fitted to its " + losses + whyNot(asked)
                                + ", so it gets the best other law, " + chosen.kind() + "."));
        ofLaw(chosen);
        addRivals(chosen, ranking);
        Candidate best = ranking.get(0);
        if (best.kind() != chosen.kind()) {
            add(
                    Topic.PASSED_OVER,
                    "The " + best.kind() + " law ranks first, with a VaR of " + FitDigits.amount(best.valueAtRisk())
                            + ", but was passed over (" + best.flawsInWords() + ") for " + chosen.kind() + ".");
        }
        return concerns;
    }

    /** Those that do not depend on how the law was chosen. */
    List<Concern> ofLaw(Candidate chosen) {
        chosen.flaws().forEach(flaw -> addFlaw(chosen, flaw));
        addMisfit(chosen);
        addUpperEnd(chosen.unconditioned());
        return concerns;
    }

    private String whyNot(LawKind asked) {
        if (asked != LawKind.SPLICED) {
            return "";
        }
        return settings.splice().isPresent()
                ? " (it needs " + 2 * Families.LOSSES_A_PARAMETER + " on each side of the splice point)"
                : " (the search for a splice point needs " + 3 * Splicing.FEWEST + ")";
    }

    private void addFlaw(Candidate chosen, Flaw flaw) {
        switch (flaw) {
            case BOUNDARY ->
                add(
                        Topic.BOUNDARY,
                        "The " + chosen.kind() + " fit runs to or near a boundary of its parameters ("
                                + Parameter.inWords(chosen.parameters()) + "), so they mean little."
                                + adviceOnBoundary(chosen));
            case NO_PEAK ->
                add(
                        Topic.NO_PEAK,
                        "The " + chosen.kind() + " fit did not converge. Its parameters ("
                                + Parameter.inWords(chosen.parameters())
                                + ") are where the search stopped, and have no standard errors. Compare the other laws.");
            case INFINITE_MEAN ->
                add(
                        Topic.INFINITE_MEAN,
                        "The fitted " + chosen.kind() + " law has an infinite mean (its tail index is "
                                + FitDigits.digits(chosen.law().tailIndex(), 2)
                                + "), so expected loss and ES do not exist. If no loss can exceed some amount, give it with "
                                + Setting.MAX + ".");
            case REMOTE_VAR ->
                add(
                        Topic.REMOTE_VAR,
                        "The " + Digits.level(level) + " VaR of " + FitDigits.amount(chosen.valueAtRisk()) + " is "
                                + FitDigits.digits(
                                        chosen.valueAtRisk() / source.sample().largest(), 2)
                                + " times the largest loss. It comes from the shape of the " + chosen.kind()
                                + " law and not from the data.");
        }
    }

    private String adviceOnBoundary(Candidate chosen) {
        if (chosen.kind().fadesIntoPowerLaw()) {
            double share =
                    chosen.unconditioned().survival(source.sample().coverage().lowestThreshold());
            if (share < FittedFamily.FAINT_SHARE) {
                return " It says that only 1 loss in " + FitDigits.digits(1 / share, 2)
                        + " reaches the threshold, which is how this law imitates a Pareto tail. Try "
                        + Setting.SEVERITY + " gpd.";
            }
        }
        return " Compare the other laws.";
    }

    private void addMisfit(Candidate chosen) {
        int n = source.sample().size();
        GoodnessOfFit fit = chosen.goodness();
        if (n >= Families.LOSSES_A_PARAMETER
                && (fit.ks() > Math.max(KS_CRITICAL / sqrt(n), KS_NOTABLE)
                        || fit.ad() > Math.max(AD_CRITICAL, AD_NOTABLE_A_LOSS * n))) {
            add(
                    Topic.POOR_FIT,
                    "The " + chosen.kind() + " law fits poorly: KS is " + FitDigits.digits(fit.ks(), 2) + " and AD "
                            + FitDigits.digits(fit.ad(), 2) + ", where a true law stays below "
                            + FitDigits.digits(KS_CRITICAL / sqrt(n), 2) + " and " + AD_CRITICAL
                            + ". Look for a collection threshold, rounded amounts or a mix of two kinds of loss.");
        }
    }

    private void addUpperEnd(Law inner) {
        if ((inner instanceof Spliced spliced ? spliced.tail() : inner) instanceof GeneralizedPareto tail
                && tail.xi() < 0
                && tail.threshold() - tail.beta() / tail.xi()
                        < source.sample().coverage().max()) {
            add(
                    Topic.UPPER_END,
                    "The fitted xi is below 0, so the model has no loss above "
                            + FitDigits.amount(tail.threshold() - tail.beta() / tail.xi()) + ".");
        }
    }

    private void addRivals(Candidate chosen, List<Candidate> ranking) {
        List<Candidate> close = SeverityFitter.contenders(ranking, settings.criterion()).stream()
                .sorted(Comparator.comparingDouble(Candidate::valueAtRisk))
                .toList();
        Candidate lowest = close.get(0);
        Candidate highest = close.get(close.size() - 1);
        if (highest.valueAtRisk() > NOTABLE_RATIO * lowest.valueAtRisk()) {
            add(
                    Topic.RIVALS,
                    "Laws that fit about equally well give VaRs from " + FitDigits.amount(lowest.valueAtRisk()) + " ("
                            + lowest.kind() + ") to " + FitDigits.amount(highest.valueAtRisk()) + " (" + highest.kind()
                            + "). The model has " + chosen.kind() + ".");
        } else {
            ranking.stream().filter(one -> one.kind() == LawKind.SPLICED).forEach(one -> addTailAlone(chosen, one));
        }
    }

    /** The likelihood of a whole law is mostly that of the small losses, which then set its tail too. */
    private void addTailAlone(Candidate chosen, Candidate spliced) {
        if (spliced.goodness().ad() < chosen.goodness().ad()
                && Math.abs(log(spliced.valueAtRisk() / chosen.valueAtRisk())) > log(NOTABLE_TAIL_RATIO)) {
            add(
                    Topic.RIVALS,
                    "The " + chosen.kind() + " law gives a VaR of " + FitDigits.amount(chosen.valueAtRisk())
                            + ", but a tail fitted to the large losses alone (" + spliced.title() + ") gives "
                            + FitDigits.amount(spliced.valueAtRisk())
                            + ". Look at the tail plot, and at " + Setting.SEVERITY + " spliced.");
        }
    }

    private void add(Topic topic, String text) {
        concerns.add(new Concern(topic, source.name(), text));
    }
}
