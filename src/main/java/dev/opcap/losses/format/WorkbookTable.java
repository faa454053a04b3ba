package dev.opcap.losses.format;

import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.table.LossTable;
import dev.opcap.losses.workbook.Spreadsheet;
import dev.opcap.losses.workbook.StoredSheet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** One sheet of a workbook, as a table of losses. The fingerprint is that of the whole file. */
record WorkbookTable(Spreadsheet book, StoredSheet sheet, String sha256, List<String> warnings) implements LossTable {
    @Override
    public List<LossRow> head() {
        return sheet.head();
    }

    @Override
    public void forEach(Set<Integer> wanted, Consumer<LossRow> visitor) {
        sheet.forEach(visitor);
    }

    @Override
    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("format", book.format());
        facts.put("sheet", sheet.name());
        return facts;
    }

    @Override
    public boolean countsFrom1904() {
        return book.countsFrom1904();
    }
}
