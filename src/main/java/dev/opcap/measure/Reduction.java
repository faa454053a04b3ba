package dev.opcap.measure;

import dev.opcap.model.Model;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** From a model's scenarios to its summary, in a few passes that can each be spread over any number of tasks. */
public final class Reduction {
    /** Bins that one task holds over all series, at 32 to 64 bytes each. */
    private static final int BIN_BUDGET = 1 << 22;

    /** The first pass reads this many scenarios, or 1 in 32 if that is more. */
    private static final long PILOT = 1 << 16;

    /** What is done with a series' merged tally. */
    public interface Step extends Serializable {
        Search apply(Search search, Tally tally);
    }

    /** One pass over stored scenarios. */
    public interface Pass {
        /** Tallies the first so many scenarios for each series that is not done, and returns every search, stepped. */
        List<Search> advance(List<Search> searches, long scenarios, Step step);
    }

    private Reduction() {}

    public static Summary summarise(Model model, Pass pass) {
        return summarise(model, pass, BIN_BUDGET);
    }

    static Summary summarise(Model model, Pass pass, int binBudget) {
        long scenarios = model.simulation().scenarios();
        List<Series> series = Series.of(model);
        List<Ranks> ranks =
                model.levels().stream().map(level -> Ranks.of(level, scenarios)).toList();
        int bins = Math.min(binBudget / series.size(), 1 << 17);
        List<Search> searches = series.stream()
                .map(one -> new Search(one, scenarios, ranks, bins))
                .toList();
        searches = pass.advance(searches, Math.min(Math.max(PILOT, scenarios / 32), scenarios), Search::afterPilot);
        while (!searches.stream().allMatch(Search::isDone)) {
            searches = pass.advance(searches, scenarios, Search::next);
        }
        List<Risk> risks = new ArrayList<>();
        for (int i = 0; i < series.size(); i++) {
            risks.add(new Risk(
                    series.get(i).tag(),
                    series.get(i).name(),
                    series.get(i).mean(),
                    searches.get(i).figures()));
        }
        int firstGroup = 1 + model.cells().size();
        List<Risk> cells = risks.subList(1, firstGroup);
        List<String> warnings = new ArrayList<>(Warnings.ofModel(model, true));
        warnings.addAll(Warnings.ofSample(model, ranks));
        warnings.addAll(Warnings.ofFigures(risks.get(0), cells));
        return new Summary(model, risks.get(0), cells, risks.subList(firstGroup, risks.size()), warnings);
    }
}
