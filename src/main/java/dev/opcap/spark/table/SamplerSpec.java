package dev.opcap.spark.table;

import dev.opcap.io.model.ModelFile;
import dev.opcap.sampling.Sampler;
import dev.opcap.sampling.tail.TailPlanner;
import dev.opcap.sampling.tail.TailSettings;
import dev.opcap.spark.folder.StampedModel;
import java.io.Serializable;

/** All that a task needs to draw a run's rows. It carries the tail plan as numbers, so no executor ever tunes. */
public record SamplerSpec(String modelText, TailSettings settings) implements Serializable {
    /** Only a tuner needs the sampler's tables to be built here, on the driver. */
    public static SamplerSpec of(StampedModel stamped, TailPlanner planner) {
        // The draws of a fit change no row, and would be most of what a task is sent.
        String text = stamped.model().fit().isEmpty()
                ? stamped.text()
                : ModelFile.write(stamped.model().withoutFit());
        if (!stamped.isPlanned()) {
            return new SamplerSpec(text, TailSettings.plain(stamped.samplerVersion()));
        }
        return new SamplerSpec(
                text,
                planner instanceof TailSettings stored
                        ? stored
                        : SamplerCache.SHARED.get(text, planner).settings());
    }

    public Sampler sampler() {
        return SamplerCache.SHARED.get(modelText, settings);
    }
}
