package dev.opcap.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opcap.Fixtures;
import dev.opcap.SparkSuite;
import dev.opcap.cli.Cli;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.io.model.ModelFile;
import dev.opcap.report.widget.Axis;
import dev.opcap.report.widget.Chromium;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Page;
import dev.opcap.report.widget.Plot;
import dev.opcap.report.widget.Section;
import dev.opcap.report.widget.Tiles;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every page in Chromium, with hostile names wherever a user chooses one. */
class PagesIT extends SparkSuite {
    private static final List<String> NAMES = Chromium.HOSTILE_NAMES;

    @TempDir
    Path folder;

    private static void opcap(String... args) {
        StringWriter printed = new StringWriter();
        PrintWriter out = new PrintWriter(printed, true);
        int status = Cli.execute(args, new Terminal(out, out, false), failure -> {});
        assertThat(status).as(printed.toString()).isZero();
    }

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    /** The page has so many charts or more, shows a name that holds markup as text, and is legible. */
    private Document load(Path file, int charts) throws Exception {
        Document page = Chromium.load(Fixtures.read(file), folder);
        assertThat(page.select("figure")).as(file.toString()).hasSizeGreaterThanOrEqualTo(charts);
        assertThat(page.body().text()).containsAnyOf(NAMES.get(0), NAMES.get(1));
        Chromium.assertLegible(Fixtures.read(file), folder);
        return page;
    }

    @Test
    void everyFigureIsWholeOnAPhoneADesktopAndPaper() throws Exception {
        Chromium.assertLegible(Gallery.crowded(), folder);
        Chromium.assertLegible(Gallery.html(), folder);
    }

    @Test
    void theChecksNoticeAFigureThatIsSplitOrClipped() {
        String html = new Page("", "", "")
                .add(new Section("")
                        .add(new Tiles().add("", "118,400,000", ""))
                        .add(new HtmlTable("").add("VaR", "404,000,000")))
                .html()
                .replace("<main>", "<main><style>.figure, .table { width: 50px } td { white-space: nowrap }</style>");
        assertThatThrownBy(() -> Chromium.assertLegible(html, folder))
                .hasMessageContainingAll("phone: split: 118,400,000", "A4: not wholly visible: 404,000,000");
    }

    @Test
    void namesStayTextInEveryKindOfItem() throws Exception {
        Document page = Chromium.load(Gallery.html(), folder);
        assertThat(page.select("figure")).hasSize(Gallery.CHARTS);
        for (String place : List.of("td", ".legend span", "svg text", ".tip p")) {
            assertThat(page.select(place).eachText()).as(place).containsAll(NAMES);
        }
    }

    @Test
    void theChecksNoticeAnInjectedScriptAndAChartThatFails() {
        String html = new Page("", "", "")
                .add(new Section("").add(new Plot("", "", Axis.log(""), Axis.log(""))))
                .html()
                .replace("\"plot\"", "\"unknown\"")
                .replace("<main>", "<main><script>document.title = 'ran'</script>");
        assertThatThrownBy(() -> Chromium.load(html, folder))
                .hasMessageContainingAll("Content Security Policy", "is not a function");
    }

    @Test
    void thePagesOfRunsAndOfWhatExplainsAndComparesThem() throws Exception {
        Files.writeString(
                folder.resolve("model.yaml"),
                ModelFile.write(Reports.hostile().withLevels(List.of(0.99)).withScenarios(4000)));
        opcap("run", file("model.yaml"), "--sweep", "cells[0].frequency.rate=1,3", "--out", file("runs"));
        assertThat(load(folder.resolve("runs/sweep.html"), 1).select("tr").eachText())
                .contains("3 " + ModelFile.sha256(Fixtures.read(folder.resolve("runs/rate=3/model.yaml"))));

        Path report = folder.resolve("runs/rate=1/report.html");
        assertThat(load(report, 8).select("svg text").eachText()).containsAll(NAMES);
        opcap("explain", file("runs/rate=1"), "--html", file("explain.html"));
        load(folder.resolve("explain.html"), 1);
        opcap("compare", file("runs/rate=1"), file("runs/rate=3"), "--html", file("compare.html"));
        load(folder.resolve("compare.html"), 1);
    }

    @Test
    void thePageOfAFit() throws Exception {
        String losses = Fixtures.read(Path.of("conf/generated-losses.csv"))
                .replace("retail", NAMES.get(0))
                .replace("trading", NAMES.get(3));
        Files.writeString(folder.resolve("losses.csv"), losses);
        opcap(
                "fit",
                file("losses.csv"),
                "--cell",
                "business_line",
                "--threshold",
                "10000",
                "--severity",
                "lognormal",
                "--out",
                file("fitted.yaml"));
        load(folder.resolve("fitted.html"), 5);
    }

    @Test
    void thePagesOfAnAveragedFitAndOfItsRun() throws Exception {
        String losses = Fixtures.read(Path.of("conf/generated-losses.csv"))
                .replace("retail", NAMES.get(0))
                .replaceAll("\\.(\\d\\d)\n", "$1\n");
        Files.writeString(folder.resolve("losses.csv"), losses);
        opcap(
                "fit",
                file("losses.csv"),
                "--cell=business_line",
                "--threshold=1e6",
                "--method=averaged",
                "--out=" + file("m.yaml"));
        assertThat(load(folder.resolve("m.html"), 6).select("h2").eachText())
                .contains("Capital and its range", "Back-test");
        opcap("run", file("m.yaml"), "--scenarios=20000", "--out=" + file("run"));
        assertThat(load(folder.resolve("run/report.html"), 3).selectFirst("h2").text())
                .isEqualTo("How sure the capital is");
    }

    /** Their sections share one page, which saves starting Chromium for each. */
    @Test
    void theChartsOfRunsAtTheEdgesAreDrawn() throws Exception {
        String sections = Reports.edges().values().stream()
                .map(html -> Jsoup.parse(html).select("section").outerHtml())
                .collect(Collectors.joining());
        String html = new Page("", "", "").html().replace("<main>", "<main>" + sections);
        assertThat(Chromium.load(html, folder).select("figure")).hasSizeGreaterThan(15);
        Chromium.assertLegible(html, folder);
    }
}
