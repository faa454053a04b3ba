package dev.opcap.sampling.replay;

import dev.opcap.measure.Summary;
import dev.opcap.model.Model;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Some scenarios of a run, replayed.
 *
 * @param level that of the VaR around which they were picked; empty if they were asked for by number
 * @param clusterSize the consecutive scenarios that share their plain scenario; 1 under plain sampling
 */
public record Stories(Summary summary, OptionalDouble level, int clusterSize, List<Story> all) {
    public Model model() {
        return summary.model();
    }
}
