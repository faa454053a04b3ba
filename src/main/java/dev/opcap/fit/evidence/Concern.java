package dev.opcap.fit.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Something that a reader of a fit should know about one cell or pool. */
public record Concern(Topic topic, String subject, String text) {
    /** Of one topic, so many are given in full. */
    private static final int IN_FULL = 2;

    /** Concerns of one topic are reported together, the gravest topics first. */
    public enum Topic {
        UNLIKELY_LOSS("have a loss that the model calls nearly impossible"),
        FEW_LOSSES("rest on very few losses"),
        OTHER_LAW("could not get the law that was asked for"),
        INFINITE_MEAN("have an infinite mean"),
        REMOTE_VAR("have a VaR far above any loss seen"),
        UNSEEN_LOSSES("have mostly losses that are too small to be on file"),
        BOUNDARY("have a fit that runs to a boundary"),
        NO_PEAK("have a fit that did not converge"),
        POOR_FIT("fit poorly"),
        UPPER_END("have a law with an upper end"),
        PASSED_OVER("do not have the law that ranks first"),
        RIVALS("have other laws that fit well and give a very different VaR"),
        POOLED("take a pooled severity"),
        TREND("show a trend"),
        DISPERSION("have counts that their frequency does not match");

        private final String ofMany;

        Topic(String ofMany) {
            this.ofMany = ofMany;
        }
    }

    /** A few lines for each topic, however many cells there are. */
    public static List<String> summary(Stream<Concern> concerns) {
        List<String> lines = new ArrayList<>();
        concerns.collect(Collectors.groupingBy(Concern::topic, TreeMap::new, Collectors.toList()))
                .forEach((topic, all) -> {
                    int shown = all.size() <= IN_FULL + 1 ? all.size() : IN_FULL;
                    all.subList(0, shown).forEach(concern -> lines.add(concern.subject + ": " + concern.text));
                    List<String> rest =
                            all.stream().skip(shown).map(Concern::subject).toList();
                    if (!rest.isEmpty()) {
                        lines.add(rest.size() + " more " + topic.ofMany + ": " + FitDigits.names(rest) + ".");
                    }
                });
        return lines;
    }
}
