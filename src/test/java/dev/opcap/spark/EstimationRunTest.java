package dev.opcap.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Drawn;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.SparkSuite;
import dev.opcap.exact.draws.InventedDraws;
import dev.opcap.fit.evidence.FitDigits;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.model.ModelOverride;
import dev.opcap.measure.Estimation;
import dev.opcap.model.Model;
import dev.opcap.report.Reports;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EstimationRunTest extends SparkSuite {
    @TempDir
    Path folder;

    /** The exact engine has no method for this copula. Its correlations differ too little for that to move the VaR. */
    @Test
    void aRunFindsTheRangeFromItsScenariosStoresItAndLeadsItsPageWithIt() {
        String copula = "dependence={type: annual-copula, copula: {type: gaussian, %s}}";
        Function<String, Model> with = correlation -> ModelFile.parse(
                "m",
                ModelFile.write(InventedDraws.bank(3)),
                List.of(ModelOverride.parse(copula.formatted(correlation))));
        Model model = with.apply("correlation: [[1, 0.6, 0.601], [0.6, 1, 0.6], [0.601, 0.6, 1]]")
                .withLevels(List.of(0.99))
                .withScenarios(100_000);
        RunResult run =
                Opcap.run(spark(), model, RunOptions.into(folder.resolve("run").toString()));
        Estimation.TotalRange range = run.summary().estimation().orElseThrow().at(0.99);
        // A VaR from 1,000 exceedances has a standard error of at most ξ/√1000.
        InventedDraws.assertClose(range, InventedDraws.solvedOneByOne(with.apply("rho: 0.6"), 0.99), Fixtures.Z * 2.2);
        assertThat(Fixtures.json(run.toJson())
                        .at("/total/levels/0/estimation/high")
                        .asDouble())
                .isEqualTo(range.high());
        assertThat(Opcap.open(spark(), run.folder()).summary()).isEqualTo(run.summary());
        assertSameTable(
                Opcap.scenarios(spark(), model.withoutFit().withScenarios(500)),
                Opcap.scenarios(spark(), model.withScenarios(500)));

        Element first =
                Jsoup.parse(Fixtures.read(folder.resolve("run/report.html"))).selectFirst("section");
        assertThat(first.text())
                .containsSubsequence("Estimation error", FitDigits.range(range.low(), range.high()), "Sampling error")
                .contains(
                        "<b>losses</b>.csv",
                        "0123456789abcdef".repeat(4),
                        "2015-01-01 to 2024-12-31",
                        "Threshold 10",
                        "a: The counts rise.");
    }

    @Test
    void aModelWithoutDrawsSaysFirstThatItIsTakenAsCertain() {
        Model model = InventedDraws.bank(2).withoutFit();
        Drawn drawn = Drawn.of(model, 2_000);
        assertThat(Jsoup.parse(Reports.of(drawn, drawn.summary()))
                        .selectFirst("section p")
                        .text())
                .startsWith("The model’s parameters are taken as certain.");
    }
}
