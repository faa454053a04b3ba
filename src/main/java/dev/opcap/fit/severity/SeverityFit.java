package dev.opcap.fit.severity;

import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.input.LawKind;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.law.Law;
import dev.opcap.model.Frequency;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The severity of one cell or one pool of cells, with the evidence for it. */
public final class SeverityFit {
    private final LossGroup source;
    private final Law law;
    private final Optional<Choice> choice;
    private final List<Choice> ranked;
    private final List<Concern> concerns;

    /**
     * The losses that a severity is fitted to.
     *
     * @param cells the positions of the cells that they come from
     * @param frequency of the losses on file
     * @param years in which they were seen
     */
    public record LossGroup(
            String name, boolean isPool, List<Integer> cells, LossSample sample, Frequency frequency, double years) {}

    record Choice(FittedFamily fitted, Candidate candidate) {}

    SeverityFit(LossGroup source, Law law, Optional<Choice> choice, List<Choice> ranked, List<Concern> concerns) {
        this.source = source;
        this.law = law;
        this.choice = choice;
        this.ranked = ranked;
        this.concerns = concerns;
    }

    /** That of the cell, or words for the pool. */
    public String name() {
        return source.name;
    }

    public boolean isPool() {
        return source.isPool;
    }

    public int losses() {
        return source.sample.size();
    }

    public double largest() {
        return source.sample.largest();
    }

    public Law law() {
        return law;
    }

    /** The law as it was fitted, from the lowest threshold on and with no maximum. */
    public Law whole() {
        return fitted().map(FittedFamily::law).orElse(law);
    }

    /** What the model gets. It is empty where no law could be fitted, and the observed amounts stand in for one. */
    public Optional<Candidate> chosen() {
        return choice.map(Choice::candidate);
    }

    public String title() {
        return chosen().map(Candidate::title).orElse("observed amounts");
    }

    /** Each law as fitted to these losses alone, the best first. */
    public List<Candidate> ranking() {
        return ranked.stream().map(Choice::candidate).toList();
    }

    List<Choice> ranked() {
        return ranked;
    }

    /** The ranking's law of one type, if it has one. */
    public Optional<FittedFamily> likeliest(LawKind kind) {
        return ranked.stream()
                .filter(one -> one.candidate.kind() == kind)
                .map(Choice::fitted)
                .findFirst();
    }

    /** A law that the average gave is none of the candidates. */
    public boolean isChosen(Candidate candidate) {
        return choice.filter(one -> one.candidate.kind() == candidate.kind()
                        && !Double.isNaN(one.fitted.peak().height()))
                .isPresent();
    }

    public List<Concern> concerns() {
        return concerns;
    }

    public LossGroup source() {
        return source;
    }

    /** The sample as the chosen law's likelihood needs it. */
    public LikelihoodTerms terms() {
        Coverage coverage = source.sample.coverage();
        return source.sample.terms(
                coverage.floor(),
                coverage.max(),
                chosen().map(Candidate::splice).orElse(OptionalDouble.empty()));
    }

    public Optional<FittedFamily> fitted() {
        return choice.map(Choice::fitted);
    }
}
