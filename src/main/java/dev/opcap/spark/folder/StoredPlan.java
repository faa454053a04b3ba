package dev.opcap.spark.folder;

import dev.opcap.io.BadInputException;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.results.TailPlanJson;
import dev.opcap.sampling.tail.TailSettings;
import dev.opcap.spark.storage.Location;
import java.io.IOException;

/**
 * The tail plan in a run folder. The summary has its digest, and until then the owner file, so no other plan can pass for
 * it, and a lost one is not mistaken for a run that never had one.
 */
public record StoredPlan(String text, TailSettings settings) {
    static StoredPlan of(StampedModel stamped, TailSettings settings) {
        return new StoredPlan(new TailPlanJson(ModelFile.sha256(stamped.text()), settings).text(), settings);
    }

    /**
     * Reads a run's plan.
     *
     * @param sha256 the digest that the run noted
     * @throws BadInputException unless the folder holds the plan that its rows were drawn by
     */
    public static StoredPlan read(Location folder, StampedModel stamped, String sha256) throws IOException {
        Location file = folder.child(RunFolder.TAIL_PLAN);
        String text = RunFolder.textOf(file);
        TailPlanJson found = TailPlanJson.parse(file.shown(), text);
        if (found.settings().samplerVersion() != stamped.samplerVersion()
                || !found.modelSha256().equals(ModelFile.sha256(stamped.text()))) {
            throw new BadInputException(file + ": was made for another model or sampler than this run's");
        }
        StoredPlan plan = new StoredPlan(text, found.settings());
        if (!plan.sha256().equals(sha256)) {
            throw new BadInputException(
                    file + ": has been changed since the run began; its SHA-256 is not the one that the run noted");
        }
        return plan;
    }

    public String sha256() {
        return ModelFile.sha256(text);
    }
}
