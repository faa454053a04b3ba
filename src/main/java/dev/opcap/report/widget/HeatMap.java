package dev.opcap.report.widget;

import dev.opcap.io.results.Json;
import java.util.ArrayList;
import java.util.List;

/** A grid whose tiles are darker the larger their value is. Columns that do not fit continue below the others. */
public final class HeatMap extends Chart {
    private record HeatTile(int row, int column, double value, String text, String detail) {}

    private final List<String> rows;
    private final List<String> columns;
    private final List<HeatTile> tiles = new ArrayList<>();

    public HeatMap(String title, String caption, List<String> rows, List<String> columns) {
        super(title, caption);
        this.rows = List.copyOf(rows);
        this.columns = List.copyOf(columns);
    }

    /** Fills a tile. The text is written on it, and the detail in its tooltip. */
    public HeatMap put(int row, int column, double value, String text, String detail) {
        tiles.add(new HeatTile(row, column, value, text, detail));
        return this;
    }

    @Override
    void write(Json json) {
        json.put("type", "heat")
                .texts("rows", rows)
                .texts("columns", columns)
                .objects(
                        "tiles",
                        tiles,
                        (tile, out) -> out.put("row", tile.row)
                                .put("column", tile.column)
                                .put("value", drawn(tile.value)[0])
                                .put("text", tile.text)
                                .put("detail", tile.detail));
    }
}
