package dev.opcap.coverage;

import dev.opcap.exact.ExactEngine;
import dev.opcap.measure.Digits;
import dev.opcap.measure.Summary;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;

/** The study of docs/precision.md. The arguments are the seeds for each named model, and the number of random models. */
final class CoverageStudy {
    /** The intervals were not developed on the models from here on. */
    private static final long FIRST_MODEL = 10_000;

    private static final int SEEDS_A_RANDOM_MODEL = 2;

    private CoverageStudy() {}

    public static void main(String[] args) {
        System.out.println(
                "| Model | Sampling | Runs | Mean scenarios | VaR held | ES held | VaR warned | ES warned | Missed with no warning: VaR | ES |\n|"
                        + "---|".repeat(10));
        int seeds = Integer.parseInt(args[0]);
        StudyModels.ALL.forEach((name, model) -> {
            Summary truth = new ExactEngine(model).summary();
            for (Coverage.Way way : Coverage.Way.values()) {
                Coverage found =
                        new Coverage().add(way.of(model), truth, LongStream.range(FIRST_MODEL, FIRST_MODEL + seeds));
                print(name, way, found, found.var, found.es);
            }
        });
        Map<Coverage.Way, Coverage> random =
                Coverage.ofRandomModels(FIRST_MODEL, Integer.parseInt(args[1]), SEEDS_A_RANDOM_MODEL);
        random.forEach((way, found) -> print("random", way, found, found.var, found.es));
        random.forEach((way, found) -> print("their groups", way, found, found.groupVar, found.groupEs));
    }

    static void print(String name, Coverage.Way way, Coverage found, Coverage.Count var, Coverage.Count es) {
        System.out.println("| "
                + String.join(
                        " | ",
                        name,
                        way.name().toLowerCase(Locale.ROOT),
                        Digits.fixed(found.runs, 0),
                        Digits.fixed((double) found.scenarios / found.runs, 0),
                        share(var.held, var),
                        share(es.held, es),
                        share(var.warned, var),
                        share(es.warned, es),
                        share(var.missedUnwarned, var),
                        share(es.missedUnwarned, es))
                + " |");
    }

    private static String share(int some, Coverage.Count count) {
        return count.all == 0 ? "-" : Digits.fixed(100.0 * some / count.all, 1) + "%";
    }
}
