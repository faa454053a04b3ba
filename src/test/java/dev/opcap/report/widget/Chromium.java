package dev.opcap.report.widget;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Headless Chromium, for tests tagged "system". It is the one on the PATH, or the one that CHROMIUM names. */
public final class Chromium {
    /** Names that would become markup, script or one of ECharts' templates if they were not kept as text. */
    public static final List<String> HOSTILE_NAMES = List.of(
            "</script><img src=x onerror=alert(1)>",
            "<!--<script>",
            "a\u2028b\u2029c",
            "{a} {b|rich} {value} {{title}}",
            "\"'><b>&amp;\\",
            "__proto__");

    /** Opens a tooltip on each chart, and keeps a copy of it. Then it has all drawn for print, and back. */
    private static final String PROBE = """
            document.querySelectorAll('.chart').forEach(box => {
              const chart = echarts.getInstanceByDom(box);
              chart.getOption().series.forEach((series, seriesIndex) => series.silent || series.data.slice(0, 8).forEach((_, dataIndex) => {
                chart.dispatchAction({type: 'showTip', seriesIndex, dataIndex});
                box.querySelectorAll('.tip').forEach(tip => box.parentNode.append(tip.cloneNode(true)));
              }));
            });
            dispatchEvent(new Event('beforeprint'));
            dispatchEvent(new Event('afterprint'));
            """;

    /** A phone, a desktop, and an A4 sheet within its margins, in pixels. */
    private static final Map<String, Integer> WIDTHS = Map.of("phone", 400, "desktop", 1280, "A4", 703);

    private record Output(String out, String log) {}

    private Chromium() {}

    /**
     * The page once its scripts have run and its tooltips were opened. It fails on anything in the console, which is
     * where script errors and blocked requests go, on a chart that was not drawn, and on markup that no template has.
     */
    public static Document load(String html, Path scratch) throws IOException, InterruptedException {
        Output output = run(withScript(html, PROBE), scratch);
        assertThat(output.log.lines().filter(line -> line.contains(":CONSOLE"))).isEmpty();
        Document page = Jsoup.parse(output.out);
        assertThat(page.select("h1")).hasSize(1);
        for (Element figure : page.select("figure")) {
            String title = figure.select("h3").text();
            assertThat(figure.select(".chart svg text")).as(title).isNotEmpty();
            assertThat(figure.select(".chart svg").outerHtml()).as(title).doesNotContain("NaN");
        }
        assertThat(page.select("img, b, iframe, [onerror], [src]")).isEmpty();
        assertThat(page.select("script")).hasSize(page.select("figure").size() + 3);
        return page;
    }

    /** Fails on a figure or a chart's label that is split, cut or covered, at any of the widths. */
    public static void assertLegible(String html, Path scratch) throws IOException, InterruptedException {
        String probed = withScript(html, Templates.resource("legibility.js"));
        // Chromium makes no window as narrow as a phone, but a frame has a viewport of its own.
        Document frames = Document.createShell("");
        frames.charset(StandardCharsets.UTF_8);
        WIDTHS.forEach((name, width) -> frames.body()
                .appendElement("iframe")
                .attr("name", name)
                .attr("width", width.toString())
                .attr("srcdoc", name.equals("A4") ? asPrinted(probed) : probed));
        Output output = run(frames.outerHtml(), scratch);
        assertThat(output.log.lines().filter(line -> line.contains(":CONSOLE"))).isEmpty();
        assertThat(Jsoup.parse(output.out).select("li").eachText())
                .containsExactlyInAnyOrderElementsOf(
                        WIDTHS.keySet().stream().map(name -> name + ": checked").toList());
    }

    private static String asPrinted(String html) {
        return html.replace("@media screen", "@media speech").replace("@media print", "@media all");
    }

    private static String withScript(String html, String script) {
        return html.replaceFirst("script-src ", "script-src " + Page.permit(script) + " ") + "<script>" + script
                + "</script>";
    }

    private static Output run(String html, Path scratch) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(scratch, "chromium");
        List<String> command = new ArrayList<>(List.of(
                System.getenv().getOrDefault("CHROMIUM", "chromium"),
                "--headless",
                "--dump-dom",
                "--disable-gpu",
                "--hide-scrollbars",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--window-size=1100,900",
                "--user-data-dir=" + folder.resolve("profile")));
        if (new UnixSystem().getUid() == 0) {
            // Chromium does not start as root with its sandbox.
            command.add("--no-sandbox");
        }
        command.add(Files.writeString(folder.resolve("page.html"), html).toUri().toString());
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as("Chromium ended")
                    .isTrue();
        } finally {
            process.destroy();
        }
        Output output = new Output(Files.readString(folder.resolve("out")), Files.readString(folder.resolve("log")));
        assertThat(process.exitValue()).as(output.log).isZero();
        return output;
    }
}
