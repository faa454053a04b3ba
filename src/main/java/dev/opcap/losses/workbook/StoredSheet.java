package dev.opcap.losses.workbook;

import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.table.LossTable;
import dev.opcap.losses.value.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. A line is a row's number, as the spreadsheet shows it. */
public final class StoredSheet {
    /** One pass over the rows that the file stores. */
    interface RowCursor {
        /** Null after the last row. */
        @Nullable
        LossRow next() throws IOException, XMLStreamException;
    }

    private final String name;
    private final boolean visible;
    private final WorkbookFaults faults;
    private final WorkbookFaults.ParsingStep<RowCursor> opener;
    private @Nullable List<LossRow> head;

    StoredSheet(String name, boolean visible, WorkbookFaults faults, WorkbookFaults.ParsingStep<RowCursor> opener) {
        this.name = Words.tidy(name);
        this.visible = visible;
        this.faults = faults;
        this.opener = opener;
    }

    public String name() {
        return name;
    }

    public boolean isVisible() {
        return visible;
    }

    public List<LossRow> head() {
        if (head == null) {
            List<LossRow> rows = new ArrayList<>();
            read(LossTable.HEAD, rows::add);
            head = List.copyOf(rows);
        }
        return head;
    }

    /** Rows that the file does not store are visited as empty ones. */
    public void forEach(Consumer<LossRow> visitor) {
        read(Integer.MAX_VALUE, visitor);
    }

    private void read(int mostRows, Consumer<LossRow> visitor) {
        RowCursor rows = faults.guard(() -> place(1), opener);
        for (int line = 1; line <= mostRows; line++) {
            LossRow row = next(rows, line);
            if (row == null) {
                return;
            }
            while (line < row.line() && line < mostRows) {
                visitor.accept(new LossRow(line++));
            }
            visitor.accept(row);
        }
    }

    private @Nullable LossRow next(RowCursor rows, int line) {
        return faults.guard(() -> place(line), () -> Optional.ofNullable(rows.next()))
                .orElse(null);
    }

    private String place(int line) {
        return "sheet " + Words.quote(name) + (line > 1 ? ", after row " + (line - 1) : "") + ": ";
    }
}
