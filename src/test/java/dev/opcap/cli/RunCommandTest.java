package dev.opcap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opcap.Fixtures;
import dev.opcap.Main;
import dev.opcap.Opcap;
import dev.opcap.Slow;
import dev.opcap.SparkSuite;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest extends SparkSuite {
    private static final String MODEL = "conf/levy-two-cells.yaml";

    @Slow
    @Test
    void aRunStoresTheDoubtsOnItsInputAndCanBeMadeAgainInPlace(@TempDir Path parent) {
        String run = parent.resolve("run").toString();
        Outcome first = Outcome.of(
                "run",
                "conf/insurance.yaml",
                "--scenarios",
                "2.000",
                "--set",
                "cells[0].insurance.limit=10.000",
                "--out",
                run,
                "--json");
        assertThat(first.json().get("scenarios").asLong()).isEqualTo(2000);
        assertThat(first.err()).containsOnlyOnce("limit is 10.000");
        assertThat(Fixtures.read(Path.of(run, "summary.json"))).contains("limit is 10.000");
        Outcome again = Outcome.of("run", run + "/model.yaml", "--out", run, "--overwrite", "--json");
        assertThat(again.json().get("total")).isEqualTo(first.json().get("total"));
    }

    @Test
    void optionsReachTheStoredModelAndJsonIsTheStoredSummary(@TempDir Path folder) {
        Outcome run = Outcome.of(
                "run",
                MODEL,
                "--scenarios",
                "2e4",
                "--seed",
                "-7",
                "--levels",
                "99%,0.995",
                "--set",
                "dependence.theta=2",
                "--partitions",
                "3",
                "--out",
                folder.toString(),
                "--json");
        assertThat(run.json().at("/run/partitions").asInt()).isEqualTo(3);
        assertThat(run.out()).isEqualTo(Fixtures.read(folder.resolve("summary.json")));
        assertThat(Opcap.load(folder.resolve("model.yaml")))
                .extracting(Model::simulation, Model::levels, Model::dependence)
                .containsExactly(
                        new Simulation(20_000, -7),
                        List.of(0.99, 0.995),
                        List.of(new Dependence.LevyClayton(List.of(), 2)));
        assertThat(run.err()).contains("100%  20,000 of 20,000 scenarios", "warning: The variance");
    }

    @Slow
    @Test
    void theTableRanksCellsAndGroupsAndStatesTheUnit(@TempDir Path folder) {
        String table = Outcome.of(
                        "run",
                        "src/test/resources/format-1/model.yaml",
                        "--scenarios",
                        "100_000",
                        "--out",
                        folder.toString())
                .out();
        assertThat(table)
                .startsWith(
                        "every-feature: 10 cells, 1.5-year horizon, amounts in EUR k\n100,000 scenarios by plain sampling")
                .containsPattern("\n99.9% +\\d+,\\d00 +\\d+,\\d00 to [\\d,]+00 ")
                .containsPattern("Allocated\nCell, at 99.9% +loss +VaR +ES +VaR +ES\nretail/fraud ")
                .containsPattern("By line.*\nretail .*\ntrading ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--scenarios 0 | --scenarios 0: simulation.scenarios must be from 1",
                "--scenarios 1,500k | a comma could mean two things",
                "--levels 99.9 | write 99.9% for a percentage",
                "--precision 0.25 | written as 0.25% or 0.0025",
                "--sampling tale | choose from plain, tail",
                "--seed 1.5 | must be a whole number",
                "--partitions 0 | partitions must be from 1",
                "--senarios 5 | --scenarios",
                "--set cells[0].severity.alpha=0 | alpha must be above 0"
            })
    void badInputExitsWithTwoAndWritesNothing(String args, String message, @TempDir Path folder) {
        Outcome run = Outcome.of(Stream.concat(
                        Stream.of(
                                "run",
                                MODEL,
                                "--json",
                                "--out",
                                folder.resolve("run").toString()),
                        Stream.of(args.split(" ")))
                .toArray(String[]::new));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message).doesNotContain("\tat ", "Starting Spark");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aPrecisionShowsItsProgressAndStopsAtTheCeilingWithAWarning(@TempDir Path folder) {
        Outcome run = Outcome.of(
                "run",
                "conf/insurance.yaml",
                "--precision",
                "0.01%",
                "--scenarios",
                "2000",
                "--max-scenarios",
                "30000",
                "--out",
                folder.toString());
        assertThat(run.status()).isZero();
        assertThat(run.err())
                .contains(
                        "After 2,048 scenarios the widest VaR interval is ±",
                        "The precision of 0.01% was not reached: the run stopped at its ceiling of 30,000 scenarios");
        assertThat(run.out())
                .contains("30,000 scenarios by tail sampling", "\nGross ", "\nNet ", "Capital", "the cap on relief");
        assertThat(Fixtures.json(Fixtures.read(folder.resolve("summary.json")))
                        .at("/net/levels/1/capital")
                        .asDouble())
                .isPositive();
    }

    @Test
    void anOverflowExitsWithOneAndNoFigure(@TempDir Path folder) {
        Outcome run = Outcome.of(
                "run",
                MODEL,
                "--set",
                "cells[0].severity={type: constant, value: 1.5e307}",
                "--out",
                folder.toString());
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("the loss of \"cell-1\" is Infinity").doesNotContain("\tat ");
    }

    @Test
    void inAPlatformsSessionFailureIsThrownAndTheSessionLivesOn(@TempDir Path folder) {
        assertThatThrownBy(() -> Main.main(new String[] {"check", "absent.yaml"}))
                .hasMessageContaining("status 2");
        assertThat(Outcome.of("run", MODEL, "--scenarios", "10", "--out", folder.toString())
                        .status())
                .isZero();
        assertThat(spark().range(3).count()).isEqualTo(3);
    }
}
