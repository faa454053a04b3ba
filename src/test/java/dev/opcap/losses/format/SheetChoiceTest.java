package dev.opcap.losses.format;

import static dev.opcap.losses.format.Workbooks.open;
import static dev.opcap.losses.format.Workbooks.refusal;
import static dev.opcap.losses.format.Workbooks.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.losses.table.LossTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetChoiceTest {
    private static final String LOSSES = "=Date,Cell,Amount;44259,Retail,12.5;44260,Trading,700";

    /** Each sheet is "name=a,b;c,d". A name that starts with a full stop is that of a hidden sheet. */
    private static byte[] book(String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            for (String written : sheets) {
                Worksheet sheet = book.newWorksheet(written.substring(0, written.indexOf('=')));
                if (written.startsWith(".")) {
                    sheet.setVisibilityState(VisibilityState.HIDDEN);
                }
                String[] rows = written.substring(written.indexOf('=') + 1).split(";");
                for (int row = 0; row < rows.length; row++) {
                    String[] fields = rows[row].split(",");
                    for (int column = 0; column < fields.length; column++) {
                        sheet.value(row, column, fields[column]);
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    private static List<String> names(List<LossTable> tables) {
        return tables.stream().map(table -> table.facts().get("sheet")).toList();
    }

    private static List<String> chosen(byte[] book, String sheets) throws IOException {
        return names(open(book, "--sheet", sheets));
    }

    @Test
    void givesTheNamedSheetsInTheWorkbooksOrder() throws IOException {
        byte[] book = book("A" + LOSSES, ".B=Date,Amount;44300,9", "C" + LOSSES);
        List<LossTable> tables = open(book, "--sheet", ".b, a");
        assertThat(names(tables)).containsExactly("A", ".B");
        assertThat(tables).extracting(table -> table.head().size()).containsExactly(3, 2);
        assertThat(rows(tables.get(0))).hasSize(3);
        assertThat(rows(tables.get(1))).containsExactly("1: Date|Amount", "2: 44300|9");
        assertThat(tables.get(1).sha256()).isEqualTo(tables.get(0).sha256());
        assertThat(refusal(book, "--sheet", "A,C,a")).contains("names the sheet \"A\" twice");
        assertThat(refusal(book, "--sheet", "A,D")).contains("has no sheet \"D\"");
    }

    @Test
    void aSheetsOwnNameWins() throws IOException {
        byte[] book = book("A" + LOSSES, "B" + LOSSES, "A,B" + LOSSES, "All" + LOSSES);
        assertThat(chosen(book, "A,B")).containsExactly("A,B");
        assertThat(chosen(book, "all")).containsExactly("All");
        assertThat(chosen(book, "All,A,B")).containsExactly("A,B", "All");
        assertThat(refusal(book("A" + LOSSES, "All" + LOSSES))).endsWith("--sheet A,All");
    }

    @Test
    void allTakesEveryYearAndNamesWhatItLeaves() throws IOException {
        List<LossTable> tables = open(
                book(
                        "Notes=Exported on,2024-01-05;Amounts in euros",
                        "2019" + LOSSES,
                        "2020=Date,Cell,Amount",
                        "2021=Losses of 2021;Date,Cell,Amount;44259,Retail,3",
                        "2022=Cell,Amount;Retail,4",
                        "FY23=Amount;5;6",
                        "Sheet9=",
                        ".Old" + LOSSES),
                "--sheet",
                "ALL");
        assertThat(names(tables)).containsExactly("2019", "2020", "2021", "2022", "FY23");
        assertThat(tables.stream().flatMap(table -> table.warnings().stream()))
                .singleElement()
                .asString()
                .contains("\"Notes\" (not a table of losses), \"Sheet9\" (empty), \".Old\" (hidden)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Summary=Year,Amount;2020,45000;2021,52000",
                "Sheet4=Year,Total loss;2020,45000;2021,52000",
                "Sheet4=Cell,Amount;Retail,45000;Trading,700",
                "Summary 2021=Cell,Amount;Retail,45000",
                "Sheet4=Row Labels,Sum of Amount;Retail,12;Grand Total,12",
                "Sheet4=Month,Number of losses,Amount;2021-01-01,4,120;2021-02-01,3,90",
                "Budget 2021=Item,Value;Staff,120",
                "Rates=Date,Rate;2021-01-01,1.1;2021-01-02,1.2"
            })
    void otherTablesAreNotTakenForLosses(String other) throws IOException {
        assertThat(names(open(book(other, "Losses" + LOSSES)))).containsExactly("Losses");
        assertThat(chosen(book(other, "A" + LOSSES, "B" + LOSSES), "all")).containsExactly("A", "B");
        assertThat(chosen(book(other, "2020=Cell,Amount;Retail,1", "2021=Cell,Amount"), "all"))
                .containsExactly("2020", "2021");
        assertThat(chosen(book(other, "2020=Amount;1;2", "2021=Amount;3", "2022=Amount"), "all"))
                .containsExactly("2020", "2021", "2022");
    }

    @Test
    void neverReadsOneOfSeveralWithoutAWord() throws IOException {
        for (String second : List.of("B" + LOSSES, "B=Loss date,Gross loss;44259,5", "2022=Amount;5")) {
            assertThat(refusal(book("A" + LOSSES, second)))
                    .contains("could each hold the losses")
                    .endsWith("--sheet all");
        }
        assertThat(refusal(book("2020=Amount;4", "2021=Amount;5"))).endsWith("--sheet all");
        assertThat(refusal(book("Retail=Amount;4;5", "Trading=Amount;6"))).endsWith("--sheet all");
        for (String second : List.of("B=Date,Cell,Amount", "B=44259,Retail,5", ".B" + LOSSES)) {
            assertThat(open(book(second, "A" + LOSSES)).get(0).warnings())
                    .singleElement()
                    .asString()
                    .contains("B\"");
        }
    }

    @Test
    void allNeedsASheetOfLosses() throws IOException {
        assertThat(refusal(book("Notes=Nothing yet", ".Old" + LOSSES), "--sheet", "all"))
                .contains("none of the sheets \"Notes\", \".Old\" is a visible table of losses");
    }
}
