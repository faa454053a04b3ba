package dev.opcap.report.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opcap.Drawn;
import dev.opcap.Fixtures;
import dev.opcap.Slow;
import dev.opcap.exact.ExactCheck;
import dev.opcap.exact.ExactEngine;
import dev.opcap.law.Exponential;
import dev.opcap.law.Law;
import dev.opcap.measure.LossSeries;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Limits;
import dev.opcap.model.Model;
import dev.opcap.report.Gallery;
import dev.opcap.report.Reports;
import dev.opcap.report.widget.Chromium;
import dev.opcap.report.widget.HtmlTable;
import dev.opcap.report.widget.Page;
import dev.opcap.report.widget.Section;
import dev.opcap.setting.Setting;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

class RunPageTest {
    private static final Drawn DRAWN = Drawn.of(Reports.hostile(), 20_000);
    private static final Summary SUMMARY = DRAWN.summary();
    private static final String HTML = Reports.of(DRAWN, SUMMARY);
    private static final Document PAGE = Jsoup.parse(HTML);

    private static JsonNode chart(Document page, String title) {
        Element figure = page.select("figure").stream()
                .filter(one -> one.select("h3").text().startsWith(title))
                .findFirst()
                .orElseThrow();
        return Fixtures.json(figure.select("script").first().data());
    }

    private static double[] numbers(JsonNode array) {
        return Fixtures.items(array).stream().mapToDouble(JsonNode::asDouble).toArray();
    }

    @Test
    void namesStayTextAndNothingIsFetched() {
        for (Document page : List.of(PAGE, Jsoup.parse(Gallery.html()))) {
            assertThat(page.select("td").eachText()).containsAll(Chromium.HOSTILE_NAMES);
            assertThat(page.select("img, b, link, [src], [href]:not([href^=#])"))
                    .isEmpty();
            assertThat(page.select("script:not([type])")).hasSize(2);
            assertThat(page.select("script[type]"))
                    .allMatch(data -> !data.data().matches("(?s).*[<>\u2028\u2029].*"));
            assertThat(page.select("meta[http-equiv=Content-Security-Policy]").attr("content"))
                    .startsWith("default-src 'none'; script-src 'sha256-");
        }
        assertThat(Fixtures.items(chart(PAGE, "By cell").get("categories")).stream()
                        .map(JsonNode::asText))
                .containsExactlyInAnyOrderElementsOf(Chromium.HOSTILE_NAMES);
    }

    @Test
    void aHeadingCannotLeaveItsStyleSheet() {
        String html = new Page("", "", "")
                .add(new Section("").add(new HtmlTable("", "é\"}</style>\n\\")))
                .html();
        assertThat(Jsoup.parse(html).select("main style").first().data())
                .endsWith("{ --heading: \"é\\22 \\7d \\3c \\2f style\\3e \\a \\5c \"; }");
    }

    @Test
    void theHeadlineIsCapitalThenTheGrossFigures() {
        double[] figures = PAGE.select(".tiles .figure").stream()
                .mapToDouble(figure -> Double.parseDouble(figure.text().replace(",", "")))
                .toArray();
        Risk.AtLevel gross = SUMMARY.total().at(0.999);
        assertThat(figures[0]).isCloseTo(SUMMARY.capital(0.999), withinPercentage(2));
        assertThat(figures[1]).isCloseTo(gross.valueAtRisk().value(), withinPercentage(2));
        assertThat(figures[2]).isCloseTo(gross.expectedShortfall().value(), withinPercentage(2));
        assertThat(figures[3]).isCloseTo(21 * Math.exp(1.5 * 1.5 / 2), withinPercentage(0.1));
    }

    @Test
    void theChartsShowTheRows() {
        JsonNode curve = chart(PAGE, "Chance of exceeding").at("/layers/0");
        double[] losses = numbers(curve.get("x"));
        assertThat(losses.length).isBetween(100, 700);
        for (int i = 0; i + 1 < losses.length; i++) {
            assertThat(curve.get("y").get(i).asDouble()).isCloseTo(shareAbove(losses[i]), within(1.01 / 20_000));
        }
        JsonNode columns = chart(PAGE, "Distribution").at("/layers/0");
        double[] middles = numbers(columns.get("x"));
        double half = (middles[1] - middles[0]) / 2;
        for (int i = 0; i < middles.length; i++) {
            // Each edge is interpolated within a range of some tens of rows.
            assertThat(columns.get("y").get(i).asDouble())
                    .isCloseTo(shareAbove(middles[i] - half) - shareAbove(middles[i] + half), within(15.0 / 20_000));
        }
    }

    private static double shareAbove(double loss) {
        return DoubleStream.of(DRAWN.total()).filter(total -> total > loss).count() / 20_000.0;
    }

    @Test
    void eachTileOfTheHeatMapIsItsCellsAllocation() {
        JsonNode map = chart(PAGE, "Share of the VaR");
        assertThat(map.get("tiles")).hasSize(6);
        for (JsonNode tile : map.get("tiles")) {
            int row = Chromium.HOSTILE_NAMES.indexOf(
                    map.get("rows").get(tile.get("row").asInt()).asText());
            int column = Chromium.HOSTILE_NAMES.indexOf(
                            map.get("columns").get(tile.get("column").asInt()).asText())
                    - 3;
            Risk cell = SUMMARY.contributionOf(SUMMARY.cells().get(2 * row + column))
                    .orElseThrow();
            assertThat(tile.get("value").asDouble())
                    .isCloseTo(cell.at(0.999).valueAtRisk().value(), withinPercentage(1e-5));
        }
    }

    private static Document checked(Function<Model, Risk> engine) {
        Section section = new Section("");
        CrossCheck.of(SUMMARY, ExactCheck.by(SUMMARY.model(), engine), true, Setting.Naming.UNCHANGED)
                .addTo(section);
        return Jsoup.parse(new Page("", "", "").add(section).html());
    }

    @Test
    void theCrossCheckCoversGrossAndNetAndCanFail() {
        assertThat(PAGE.select("td").eachText())
                .contains("Gross VaR at 99.9%", "Net ES at 99%")
                .doesNotContain("far outside");
        Document wrong = checked(
                model -> new ExactEngine(model.withDependence(new Dependence.LevyComplete(List.of())), 0.05).total());
        assertThat(wrong.select("td").eachText()).contains("far outside");
        assertThat(wrong.select("section .warning").text()).contains("more than chance explains");
    }

    @Test
    void aCostlyOrFailingEngineLeavesAClosedForm() {
        assertThat(checked(model -> new ExactEngine(model, 1e-6).total()).text())
                .contains("no method for it that ends in reasonable time", "Single-loss approximation");
        assertThat(checked(model -> {
                            throw new OutOfMemoryError("heap");
                        })
                        .text())
                .contains("failed: java.lang.OutOfMemoryError: heap", "Single-loss approximation");
    }

    @Test
    void runsAtTheEdgesSayWhatTheyCannotShow() {
        Map<String, Document> pages = new HashMap<>();
        Reports.edges().forEach((name, html) -> pages.put(name, Jsoup.parse(html)));
        pages.forEach(
                (name, page) -> assertThat(page.text()).as(name).doesNotContain("NaN", "Infinity", "far outside"));
        assertThat(pages.get("one scenario").text())
                .contains("Too few scenarios")
                .doesNotContain("methods agree");
        assertThat(pages.get("no loss").text()).contains("No scenario has a loss.");
        assertThat(pages.get("VaR of 0").text()).contains("0.5-year periods have a loss", "no benefit to measure");
        assertThat(pages.get("infinite mean").select(".figure").eachText()).contains("infinite");
        assertThat(numbers(chart(pages.get("counts"), "Chance of exceeding").at("/layers/0/x")))
                .startsWith(1, 1, 2, 2, 3, 3);
    }

    /** The most cells and groups, with the longest names, of characters that take the most room. */
    @Slow
    @Test
    void theLargestModelsPageIsUnderThreeMegabytes() {
        String filler = "\"".repeat(Limits.NAME_LENGTH - 5);
        Law law = new Exponential(1);
        List<Cell> cells = IntStream.range(0, Limits.CELLS)
                .mapToObj(i -> new Cell(
                        filler + i,
                        new TreeMap<>(Map.of(filler + "a", filler + i % 2450, filler + "b", filler + i % 50)),
                        Optional.empty(),
                        law))
                .toList();
        Model model = Model.of("large", cells);
        List<Risk> parts = LossSeries.of(model).stream()
                .skip(1)
                .map(part ->
                        new Risk(part.tag(), part.name(), 1e9, SUMMARY.total().levels()))
                .toList();
        String html = Reports.of(
                DRAWN,
                new Summary(
                        model,
                        SUMMARY.scenarios(),
                        SUMMARY.sampling(),
                        SUMMARY.total(),
                        parts.subList(0, cells.size()),
                        parts.subList(cells.size(), parts.size()),
                        parts,
                        Optional.empty(),
                        List.of()));
        assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(3_000_000);
        assertThat(html).contains("Left out to keep this page small", "2,480 other cells", "(2,431 others)");
    }
}
