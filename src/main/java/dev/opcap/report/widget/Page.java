package dev.opcap.report.widget;

import dev.opcap.io.model.ModelFile;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** One HTML file that needs no other, and may not use the network. Every text given to it or its items stays text. */
public final class Page {
    private record NumberedSection(int number, String heading, String lead, List<Section.ItemRow> rows) {}

    private record PageView(
            String kind,
            String title,
            String plainTitle,
            String subtitle,
            List<NumberedSection> parts,
            List<NumberedSection> contents,
            String style,
            List<String> scripts,
            String allowedScripts) {}

    private static final String LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    /** A page with fewer sections has no list of them. */
    private static final int LISTED_FROM = 4;

    private final String kind;
    private final String title;
    private final String subtitle;
    private final List<Section> sections = new ArrayList<>();

    /**
     * Starts a page.
     *
     * @param kind a few words above the title, such as "Operational-risk capital"
     */
    public Page(String kind, String title, String subtitle) {
        this.kind = kind;
        this.title = title;
        this.subtitle = subtitle;
    }

    /** A section without items is left out. */
    public Page add(Section section) {
        if (!section.rows().isEmpty()) {
            sections.add(section);
        }
        return this;
    }

    public String html() {
        List<NumberedSection> parts = new ArrayList<>();
        sections.forEach(section ->
                parts.add(new NumberedSection(parts.size() + 1, section.heading(), section.lead(), section.rows())));
        List<String> scripts = List.of(Templates.resource(LIBRARY), Templates.resource("charts.js"));
        return Templates.render(
                "page",
                new PageView(
                        kind,
                        title,
                        Templates.plain(title + " · " + kind),
                        subtitle,
                        parts,
                        parts.size() < LISTED_FROM ? List.of() : parts,
                        Templates.resource("page.css"),
                        scripts,
                        scripts.stream().map(Page::permit).collect(Collectors.joining(" "))));
    }

    /** The Content-Security-Policy names each script by its digest, so no other can run. */
    static String permit(String script) {
        return "'sha256-" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(ModelFile.sha256(script))) + "'";
    }
}
