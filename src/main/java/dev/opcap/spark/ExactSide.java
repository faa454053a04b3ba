package dev.opcap.spark;

import dev.opcap.exact.ExactCells;
import dev.opcap.exact.ExactCheck;
import dev.opcap.exact.draws.ModelEstimation;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.model.Model;
import java.util.concurrent.CompletableFuture;

/** What a run needs of the exact engine. It is worked out on a thread of the driver while the scenarios are drawn. */
final class ExactSide {
    final ExactCells cells;
    private final CompletableFuture<ExactCheck> check = new CompletableFuture<>();

    ExactSide(Model model, SamplingDesign design) {
        cells = new ExactCells(model, design);
        inBackground("opcap-exact", () -> {
            check.completeAsync(() -> ExactCheck.cheap(model), Runnable::run).join();
            if (design.isWeighted()) {
                cells.standAlone();
            }
        });
    }

    /** For work that the run would otherwise do later. Whatever fails here fails again there, and is then reported. */
    static void inBackground(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, failure) -> {});
        thread.start();
    }

    ExactCheck check() {
        return check.join();
    }

    /** Sets off what the estimation range needs of the model alone. */
    static CompletableFuture<ModelEstimation> estimationOf(Model model) {
        return CompletableFuture.supplyAsync(
                () -> new ModelEstimation(model, ModelEstimation.SECONDS_IN_A_RUN),
                work -> inBackground("opcap-estimation", work));
    }
}
