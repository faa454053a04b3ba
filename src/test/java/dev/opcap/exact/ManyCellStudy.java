package dev.opcap.exact;

import dev.opcap.exact.ManyCellCase.Pair;
import dev.opcap.model.Model;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Prints the engine's error and processor time in each stored many-cell case, or in those that match a pattern. */
public final class ManyCellStudy {
    private ManyCellStudy() {}

    public static void main(String[] pattern) {
        System.out.println(
                "| Bank and dependence | Largest error | Largest reported error | Held | Processor seconds |");
        System.out.println("|---|---|---|---|---|");
        for (ManyCellCase one : ManyCellCase.all()) {
            if (pattern.length == 0 || one.toString().matches(pattern[0])) {
                Model model = one.model();
                Duration before = processorTime();
                List<Pair> pairs = one.pairs(new ExactEngine(model).total());
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.4f%% | %.4f%% | %s | %.1f |%n",
                        one,
                        100 * pairs.stream().mapToDouble(Pair::error).max().orElseThrow(),
                        100
                                * pairs.stream()
                                        .mapToDouble(pair -> pair.found().relativeError())
                                        .max()
                                        .orElseThrow(),
                        pairs.stream().allMatch(Pair::isHeld) ? "yes" : "NO",
                        processorTime().minus(before).toMillis() / 1000.0);
            }
        }
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
