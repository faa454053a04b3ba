package dev.opcap.report.widget;

import java.util.ArrayList;
import java.util.List;

/** A row of headline figures in large type. Up to four fit a row, and fewer if their figures are long. */
public final class Tiles extends PageItem {
    private record Tile(String label, String figure, String detail) {}

    private final List<Tile> tiles = new ArrayList<>();

    public Tiles add(String label, String figure, String detail) {
        tiles.add(new Tile(label, figure, detail));
        return this;
    }

    @Override
    String html() {
        return Templates.render("tiles", tiles);
    }
}
