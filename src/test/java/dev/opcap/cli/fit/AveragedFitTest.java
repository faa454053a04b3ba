package dev.opcap.cli.fit;

import static java.lang.StrictMath.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.Slow;
import dev.opcap.cli.Outcome;
import dev.opcap.exact.QuickVar;
import dev.opcap.fit.FitRequest;
import dev.opcap.fit.GeneratedHistory;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.io.model.ModelFile;
import dev.opcap.law.Conditioned;
import dev.opcap.law.Law;
import dev.opcap.law.Lognormal;
import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import dev.opcap.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AveragedFitTest {
    private static final String LOSSES = "conf/generated-losses.csv";

    @TempDir
    Path folder;

    private static Outcome fit(String file, String options) {
        return Outcome.of(Stream.concat(Stream.of("fit", file, "--json"), Stream.of(options.split(" ")))
                .toArray(String[]::new));
    }

    /** With few draws and no checks. */
    private static JsonNode quickly(String file, String options) {
        return fit(file, "--method averaged --draws 100 --no-checks " + options).json();
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static void assertHolds(JsonNode range, double truth) {
        assertThat(truth)
                .isBetween(
                        range.get("var_low").asDouble(), range.get("var_high").asDouble());
    }

    @Test
    void theWrittenModelHasTheMedianAndGivesTheFitsRangeAgain() {
        String model = folder.resolve("bank.yaml").toString();
        JsonNode fit = quickly(LOSSES, "--threshold 10000 --dependence levy-clayton --out " + model);
        JsonNode exact = Outcome.of("exact", model, "--json").json();
        JsonNode total = exact.at("/total/levels/1");
        assertThat(total.get("var").asDouble()).isCloseTo(fit.at("/total/var").asDouble(), withinPercentage(10));
        Map.of("low", "var_low", "median", "var", "high", "var_high", "predictive_var", "predictive_var")
                .forEach((key, inFit) -> assertThat(
                                total.at("/estimation/" + key).asDouble())
                        .isCloseTo(fit.at("/total/" + inFit).asDouble(), withinPercentage(2)));
        assertHolds(
                fit.get("total"),
                QuickVar.of(Opcap.load(Path.of("conf/generated-losses.yaml")), 0.999)
                        .value());
        assertThat(exact.at("/cells/0/levels/1/var").asDouble())
                .isCloseTo(fit.at("/cells/0/var").asDouble(), withinPercentage(0.5));
        assertThat(exact.at("/estimation/certain_cells")).isEmpty();
        assertThat(exact.at("/fit/loss_file_sha256").asText())
                .isEqualTo(ModelFile.sha256(Fixtures.read(Path.of(LOSSES))));
        assertThat(exact.at("/fit/warnings")).isEqualTo(fit.get("warnings")).isNotEmpty();
        assertThat(Fixtures.read(folder.resolve("bank.html")))
                .contains("The prior and its pull", "No view on the typical slope");
    }

    @Test
    void theSameLossesAndSeedGiveTheSameDigitsInAnyOrder() throws IOException {
        List<String> rows =
                new ArrayList<>(Fixtures.read(Path.of(LOSSES)).lines().toList());
        Collections.reverse(rows.subList(1, rows.size()));
        String options = "--threshold 10000 --cell business_line";
        JsonNode first = quickly(LOSSES, options);
        JsonNode second = quickly(file("reversed.csv", String.join("\n", rows)), options);
        Stream.of("total", "cells", "average")
                .forEach(key -> assertThat(second.get(key)).isEqualTo(first.get(key)));
        assertThat(quickly(LOSSES, options + " --seed 2").at("/total/var").asDouble())
                .isNotEqualTo(first.at("/total/var").asDouble())
                .isCloseTo(first.at("/total/var").asDouble(), withinPercentage(15));
    }

    @Test
    void theBestLawsGetTheSameRangeAndCarryNoDraws() {
        Path model = folder.resolve("best.yaml");
        String options = "--threshold 10000 --cell business_line --draws 100 --no-checks";
        Outcome best = Outcome.of(("fit " + LOSSES + " --no-report --out " + model + " " + options).split(" "));
        JsonNode averaged = fit(LOSSES, options + " --method averaged").json().get("total");
        assertThat(best.out().replaceAll("\\s+", " "))
                .contains(
                        FitDigits.range(
                                averaged.get("var_low").asDouble(),
                                averaged.get("var_high").asDouble()),
                        "--method averaged is usually");
        assertThat(Opcap.load(model).fit().orElseThrow().draws()).isEmpty();
    }

    @Test
    void thePriorMovesFewLossesAndLightTailsOverruleIt() throws IOException {
        String severity = "{type: exponential, mean: 20, min: 10}";
        String few = file("few.csv", new GeneratedHistory(FitRequest.bank(severity, "[]", 0.6), 10, 1).csv());
        String options = "--threshold 10 --from 2015 --to 2024";
        JsonNode usual = quickly(few, options);
        JsonNode heavier = quickly(few, options + " --prior-slope 1.2 --prior-doubt 0.1");
        assertThat(heavier.at("/total/var").asDouble())
                .isGreaterThan(3 * usual.at("/total/var").asDouble());
        assertThat(heavier.at("/average/prior/description").asText()).contains("1.2 ± 0.1");
        assertThat(usual.at("/average/other_priors/2/var").asDouble())
                .isGreaterThan(1.2 * usual.at("/average/other_priors/1/var").asDouble());

        Model busy = FitRequest.bank(severity, "[]", 80);
        JsonNode many = quickly(file("many.csv", new GeneratedHistory(busy, 10, 1).csv()), options);
        assertThat(many.at("/cells/0/average/tail_slope/high").asDouble()).isLessThan(0.4);
        assertThat(many.at("/total/var").asDouble())
                .isCloseTo(QuickVar.of(busy, 0.999).value(), withinPercentage(15));
    }

    @Test
    void sharedEventsThatTheModelIgnoresPutItsRangeInDoubt() throws IOException {
        String tied = new GeneratedHistory(
                        FitRequest.bank(
                                "{type: gpd, xi: 0.4, beta: 20, threshold: 10}",
                                "{type: levy-clayton, theta: 1}",
                                20,
                                10),
                        10,
                        1)
                .csv();
        assertThat(quickly(file("tied.csv", tied), "--threshold 10")
                        .get("warnings")
                        .toString())
                .contains("its range too narrow");
    }

    @Test
    void aTailBeyondTheSteepestSlopeIsReported() throws IOException {
        String wild = new GeneratedHistory(
                        FitRequest.bank("{type: gpd, xi: 3, beta: 20, threshold: 10}", "[]", 20), 10, 1)
                .csv();
        assertThat(quickly(file("wild.csv", wild), "--threshold 10")
                        .get("warnings")
                        .toString())
                .contains("the range may end too low");
    }

    /** A cell of 3,000 lognormal losses in today's prices, put on file in each way that needs an adjustment. */
    @Slow
    @ParameterizedTest
    @CsvSource({
        "1.08, 0.01, 1e99, --inflation 8% --model-from 500",
        "1, 250, 1e99, --model-from 500",
        "1, 0.01, 30000, --max 30000 --model-from 500",
        "1, 0.01, 1e99, --threshold-column limit --model-from 500"
    })
    void adjustedLossesGiveTheTrueLaw(double inflation, double unit, double max, String options) throws IOException {
        boolean byRow = options.contains("column");
        Law law = new Conditioned(new Lognormal(6.5, 1.4), 500, max);
        SplittableRandom random = new SplittableRandom(7);
        StringBuilder rows = new StringBuilder("date,amount,limit\n");
        for (int loss = 0; loss < 3_000; loss++) {
            double then = law.lossExceededWith(random.nextDouble()) / pow(inflation, 9 - loss % 10);
            double limit = byRow ? 500 + random.nextInt(700) : 500;
            if (then >= limit) {
                rows.append(String.format(
                        Locale.ROOT, "%d-06-01,%.2f,%.0f%n", 2015 + loss % 10, Math.rint(then / unit) * unit, limit));
            }
        }
        JsonNode fit = quickly(
                file("losses.csv", rows.toString()),
                "--amount amount --from 2015 --to 2024 " + (byRow ? "" : "--threshold 500 ") + options);
        double truth = QuickVar.of(Cell.compound("a", new Frequency.Poisson(300), law), 0.999)
                .value();
        assertHolds(fit.get("total"), truth);
        assertThat(fit.at("/total/var").asDouble()).isCloseTo(truth, withinPercentage(25));
        assertThat(fit.at("/cells/0/frequency/parameters/rate").asDouble()).isCloseTo(300, withinPercentage(10));
        assertThat(fit.get("adjustments"))
                .isNotEmpty()
                .allMatch(one -> one.get("var").equals(fit.at("/total/var")));
    }

    @Slow
    @ParameterizedTest
    @CsvSource({"best, 1", "averaged, 6"})
    void aStressIsWhatTheChangedFileGives(String method, double percent) throws IOException {
        String options = "--from 2015 --to 2024 --method " + method;
        JsonNode stresses = fit(LOSSES, options + " --threshold 10000").json().at("/validation/sensitivity");
        String text = Fixtures.read(Path.of(LOSSES));
        options += " --no-checks --threshold ";
        Map.of(
                        0, fit(file("less.csv", text.replaceFirst(".*,5138845.*\n", "")), options + 10000),
                        2, fit(file("more.csv", text.replaceFirst(",5138845", ",10277691")), options + 10000),
                        4, fit(LOSSES, options + stresses.at("/4/threshold").asLong()))
                .forEach((place, again) -> {
                    assertThat(stresses.get(place).get("losses"))
                            .isEqualTo(again.json().get("losses"));
                    assertThat(stresses.get(place).get("var").asDouble())
                            .isCloseTo(again.json().at("/total/var").asDouble(), withinPercentage(percent));
                });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--method avraged | did you mean",
                "--method averaged --bootstrap 100 | --bootstrap is for --method best",
                "--method averaged --severity g-and-h | takes as --severity only",
                "--method averaged --levy-fit joint | --levy-fit joint is for --method best",
                "--prior-slope 65 | must be from 0.01 to 2",
                "--prior-doubt 0 | must be from 0.01 to 10",
                "--draws 10 | must be a whole number from 100",
                "--checks --no-checks | cannot both be given"
            })
    void slipsAreRefusedBeforeAnyWork(String options, String message) {
        Outcome refused = fit("absent.csv", options);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
    }
}
