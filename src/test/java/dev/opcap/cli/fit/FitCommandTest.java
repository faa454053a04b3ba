package dev.opcap.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.Slow;
import dev.opcap.cli.Outcome;
import dev.opcap.exact.ExactEngine;
import dev.opcap.fit.GeneratedHistory;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.model.ModelOverride;
import dev.opcap.law.Constant;
import dev.opcap.measure.Risk;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    private static final String QUICK = "--threshold 10000 --severity exponential ";

    @TempDir
    private Path folder;

    private Path losses;

    /** The generated losses of three cells. */
    @BeforeEach
    void copyLosses() throws IOException {
        losses = Files.write(
                folder.resolve("losses.csv"),
                Files.readAllLines(Path.of("conf/generated-losses.csv")).stream()
                        .filter(line -> !line.contains(",retail,"))
                        .toList());
    }

    /** An @ in the options stands for the folder. */
    private Outcome fit(String options) {
        return Outcome.of(Stream.concat(Stream.of("fit", losses.toString()), Stream.of(options.split(" ")))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new));
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void theModelFileHoldsWhatJsonReportsAndExactFindsItsVars() throws IOException {
        JsonNode fit = fit("--threshold 10000 --dependence levy-clayton --unit EUR --json --out @bank.yaml")
                .json();
        assertThat(files()).containsExactly("bank.html", "bank.yaml", "losses.csv");
        Model model = Opcap.load(folder.resolve("bank.yaml"));
        assertThat(model).extracting(Model::name, Model::unit).containsExactly("bank", "EUR");
        assertThat(model.dependence())
                .containsExactly(new Dependence.LevyClayton(
                        List.of(), fit.at("/dependence/parameters/theta").asDouble()));
        assertThat(ModelFile.read(
                                folder.resolve("bank.yaml"),
                                List.of(ModelOverride.parse("simulation.precision=1%")),
                                notice -> {})
                        .simulation()
                        .sampling())
                .isEqualTo(Simulation.Sampling.TAIL);
        assertThat(model.cells().get(0).tags()).isEqualTo(Map.of("business_line", "trading", "event_type", "clients"));
        List<Risk> exact = new ExactEngine(model).cells();
        for (int i = 0; i < 3; i++) {
            JsonNode cell = fit.get("cells").get(i);
            assertThat(model.cells().get(i).law())
                    .isEqualTo(Fixtures.law(cell.at("/severity/law").asText()));
            assertThat(cell.get("var").asDouble())
                    .isCloseTo(exact.get(i).at(0.999).valueAtRisk().value(), withinPercentage(0.2));
        }
        assertThat(Fixtures.items(fit.at("/cells/0/candidates")))
                .hasSize(8)
                .extracting(candidate -> candidate.get("bic").asDouble())
                .isSorted();
        assertThat(Fixtures.read(folder.resolve("bank.yaml")))
                .contains(
                        "#   opcap fit " + losses,
                        fit.at("/fit/loss_file_sha256").asText(),
                        "# Warning: With 12 losses")
                .containsPattern("\n    # severity: \\{type: gpd, .*# BIC");
        Document page = Jsoup.parse(folder.resolve("bank.html"));
        assertThat(page.select("h2").eachText())
                .contains("Summary", "Dependence", "trading/clients", "Severity of the pool business_line=trading");
        assertThat(page.text())
                .contains(
                        "QQ plot", "Tail", "Mean excess", "ξ against the threshold", "Losses by year", "ranked by BIC");
    }

    @Test
    void theOrderOfTheRowsChangesNoDigit() throws IOException {
        String options = QUICK + "--dependence levy-clayton --json";
        ObjectNode first = (ObjectNode) fit(options).json();
        List<String> lines = new ArrayList<>(Files.readAllLines(losses));
        Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
        Files.write(losses, lines);
        ObjectNode second = (ObjectNode) fit(options).json();
        assertThat(second.remove(List.of("fit", "reading"))).isEqualTo(first.remove(List.of("fit", "reading")));
    }

    @Test
    void noFileIsReplacedUnaskedAndTheLossFileNever() throws IOException {
        String before = Fixtures.read(losses);
        Files.createSymbolicLink(folder.resolve("link.yaml"), losses);
        for (String options : List.of("--out @losses.csv", "--out @link.yaml", "--report @x/../losses.csv")) {
            assertThat(fit(QUICK + "--overwrite " + options).err()).contains("is the loss file");
        }
        assertThat(Fixtures.read(losses)).isEqualTo(before);
        for (String taken : List.of("a.yaml", "b.html")) {
            Files.writeString(folder.resolve(taken), "mine");
            assertThat(fit(QUICK + "--out @" + taken.charAt(0) + ".yaml"))
                    .matches(refused -> refused.status() == 2 && refused.err().contains(taken + ": already exists"));
            assertThat(folder.resolve(taken)).hasContent("mine");
        }
        assertThat(files()).containsExactly("a.yaml", "b.html", "link.yaml", "losses.csv");
        Files.copy(
                Path.of("src/test/resources/releases/0.1.0/fitted/bank.yaml"),
                folder.resolve("a.yaml"),
                StandardCopyOption.REPLACE_EXISTING);
        assertThat(fit(QUICK + "--out @a.yaml --overwrite --no-report").status())
                .isZero();
        assertThat(Opcap.load(folder.resolve("a.yaml")).cells()).hasSize(3);
        assertThat(folder.resolve("a.html")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --severity lognormel                                    | did you mean "lognormal"?
            --severity gamma --splice 5                             | --splice is for --severity spliced or auto
            --splice 1e9                                            | and 0 losses above it
            --splice 1,000                                          | must be a number above 0
            --dependence levy-clayton --shock all                   | are for --dependence common-shock
            --dependence levy-clayton --cell none                   | needs two or more; give --cell or --wide
            --dependence levy-clayton --frequency negative-binomial | needs Poisson cells
            --levy-fit two-step --event none                        | does not say which losses belong to one event
            --levy-fit joint --severity exponential                 | not every cell has a fitted severity of its own
            --shock trading/clients,trading/exec                    | did you mean "trading/execution"?
            --shock trading/clients                                 | must name two cells or more
            --shock all --shock business_line=trading               | hits the same cells as an earlier one
            --shock all --from 2023                                 | covers 2 whole years
            --pair-weight trading/clients=2                         | must be two cells and a factor
            --pool-by region                                        | choose from business_line, event_type, bank
            --bootstrap 5                                           | a whole number from 40
            --level 99.9                                            | must be from 0.5
            --report @m.yaml                                        | is named for two outputs
            --report @                                              | is a folder
            --report @losses.csv/page.html                          | is no writable folder
            """)
    void badInputIsRefusedAndWritesNothing(String options, String message) throws IOException {
        Outcome refused = fit(options + " --out @m.yaml");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(message).doesNotContain("Exception");
        assertThat(refused.out()).isEmpty();
        assertThat(files()).containsExactly("losses.csv");
    }

    @Test
    void namesStayTextInTheModelFileAndThePage() throws IOException {
        String name = "<b>x</b>, \"y\": #z & 'w'";
        Files.writeString(
                losses, Fixtures.read(losses).replace(",clients,", ",\"" + name.replace("\"", "\"\"") + "\","));
        Path out = folder.resolve("a\nhorizon: 5.yaml");
        Outcome fit = Outcome.of(
                "fit",
                losses.toString(),
                "--cell=event_type",
                "--severity=exponential",
                "--shock=" + name + ",execution",
                "--shock=all",
                "--counts=month",
                "--bootstrap=40",
                "--out=" + out);
        assertThat(fit.out()).as(fit.err()).containsPattern("\nTotal +[\\d,]+ +[\\d,]+ +[\\d,]+ to ");
        Model model = Opcap.load(out);
        assertThat(model.horizon()).isEqualTo(1);
        assertThat(model.cellNames()).contains(name);
        assertThat(((Dependence.CommonShock) model.dependence().get(0))
                        .shocks()
                        .get(0)
                        .hits())
                .containsOnlyKeys(name, "execution");
        Document page = Jsoup.parse(folder.resolve("a\nhorizon: 5.html"));
        assertThat(page.select("h2").eachText()).contains(name, "Parameter uncertainty");
        assertThat(page.select("b")).noneMatch(bold -> bold.text().equals("x"));
    }

    @Slow
    @Test
    void thePageOfManyCellsWithLongNamesStaysUnderThreeMegabytes() throws IOException {
        Random random = new Random(1);
        Files.write(
                losses,
                Stream.concat(
                                Stream.of("year,cell,amount"),
                                IntStream.range(0, 3000)
                                        .mapToObj(i -> (1925 + random.nextInt(100)) + "," + "<&>".repeat(60) + i % 100
                                                + "," + (1 + random.nextInt(1000))))
                        .toList());
        assertThat(fit("--severity exponential --frequency poisson --shock all --report @many.html")
                        .status())
                .isZero();
        assertThat(Files.size(folder.resolve("many.html"))).isBetween(2_000_000L, 3_000_000L);
        assertThat(Fixtures.read(folder.resolve("many.html"))).contains("For lack of room");
    }

    @Test
    void aSingleLossGivesAModelAndAWarning() throws IOException {
        Files.writeString(losses, "date,amount\n2020-05-06,250\n");
        Outcome fit = fit("--bootstrap 40 --out @one.yaml");
        assertThat(fit.err()).contains("No law can be fitted to 1 loss");
        assertThat(Opcap.load(folder.resolve("one.yaml")).cells().get(0).law()).isEqualTo(new Constant(250));
    }

    @Test
    void theGeneratedFileIsWhatItsModelGives() {
        assertThat(Path.of("conf/generated-losses.csv"))
                .hasContent(new GeneratedHistory(Opcap.load(Path.of("conf/generated-losses.yaml")), 10, 1).csv());
    }
}
