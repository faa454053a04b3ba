package dev.opcap.cli.fit;

import static dev.opcap.cli.fit.LossFiles.fates;
import static dev.opcap.cli.fit.LossFiles.losses;
import static dev.opcap.cli.fit.LossFiles.period;
import static dev.opcap.cli.fit.LossFiles.read;
import static dev.opcap.cli.fit.LossFiles.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.opcap.cli.terminal.Flags;
import dev.opcap.io.BadInputException;
import dev.opcap.losses.LossFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file or a sheet for each year. */
class SeveralTablesTest {
    @TempDir
    private Path folder;

    private static String year(int year) {
        return "Event ID,Date,Cell,Amount\n"
                + IntStream.rangeClosed(1, 12)
                        .mapToObj(month -> "E" + year + "-" + month + "," + LocalDate.of(year, month, 15) + ",a,"
                                + (year + (137 << month)) + "\n")
                        .collect(Collectors.joining());
    }

    /** Names and texts take turns. */
    private LossFile readAll(String... files) throws IOException {
        List<String> paths = new ArrayList<>();
        for (int i = 0; i < files.length; i += 2) {
            paths.add(Files.writeString(folder.resolve(files[i]), files[i + 1]).toString());
        }
        return read(Path.of(paths.get(0)), paths.subList(1, paths.size()).toArray(String[]::new));
    }

    private String refusalOfAll(String... files) {
        return Flags.NAMING
                .reword(catchThrowableOfType(BadInputException.class, () -> readAll(files))
                        .getMessage())
                .replace(folder + "/", "");
    }

    @Test
    void filesGiveWhatOneTableGives() throws IOException {
        String reordered = "Title\n" + year(2021).replaceAll("(?m)^(.*),(.*),(.*),(.*)$", "$4;$3;$2;$1");
        LossFile file = readAll("a.csv", year(2020), "b.csv", reordered);
        assertThat(losses(file)).isEqualTo(losses(read(year(2020) + year(2021))));
        assertThat(file.warnings()).isEmpty();
        assertThat(fates(file))
                .containsExactly(
                        "1,1,1,header,1",
                        "2,13,12,used,1",
                        "1,1,1,title_or_note,2",
                        "2,2,1,header,2",
                        "3,14,12,used,2");
        assertThat(file.sha256())
                .isEqualTo(read(year(2020)).sha256() + " " + read(reordered).sha256());
    }

    @Test
    void sheetsWithoutDatesTakeTheirNames() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            for (int year = 2019; year <= 2021; year++) {
                Worksheet sheet = workbook.newWorksheet("Losses " + year);
                sheet.value(0, 0, "Amount");
                sheet.value(1, 0, year - 2000);
            }
        }
        assertThat(refusal(bytes.toByteArray())).contains("--sheet all");
        LossFile all = read(bytes.toByteArray(), "--sheet", "all");
        assertThat(losses(all)).containsExactly("2019-01-01 all 19.0", "2020-01-01 all 20.0", "2021-01-01 all 21.0");
        assertThat(period(all)).isEqualTo("2019-01-01 to 2021-12-31");
        assertThat(read(bytes.toByteArray(), "--sheet", "Losses 2020,Losses 2021")
                        .losses()
                        .amount())
                .containsExactly(20, 21);
    }

    @Test
    void aFaultNamesItsOwnFileAndLine() {
        assertThat(refusalOfAll("a.csv", year(2020), "b.csv", year(2021) + "E9,2021-12-20,a,n/a\n"))
                .startsWith("b.csv:14: Amount \"n/a\"")
                .contains("line b.csv:14");
        assertThat(refusalOfAll("a.csv", year(2020), "b.csv", year(2021).replace("Cell", "Note")))
                .startsWith("b.csv:1: this table and a.csv cannot be read as one");
    }

    @Test
    void unitsMustAgree() {
        assertThat(refusalOfAll("a.csv", year(2020), "b.csv", year(2021).replace("Amount", "Amount (thousands)")))
                .contains("seem to be in different units");
    }

    @Test
    void nothingCountsTwice() {
        assertThat(refusalOfAll("a.csv", year(2020), "b.csv", year(2020)))
                .contains("b.csv: has the same bytes as a.csv");
        assertThat(refusalOfAll("a.csv", year(2020), "all.csv", year(2020) + year(2021)))
                .contains("the losses of a.csv are in another table too");
    }

    @Test
    void numbersThatStartAnewAreNoEvents() {
        assertThat(refusalOfAll(
                        "a.csv",
                        year(2020).replace("E2020", "E"),
                        "b.csv",
                        year(2021).replace("E2021", "E")))
                .contains("--event none");
    }

    @Test
    void aMissingYearIsReported() throws IOException {
        assertThat(readAll("a.csv", year(2019), "b.csv", year(2021)).warnings())
                .singleElement()
                .asString()
                .contains("no loss between 2019-12-15 and 2021-01-15");
    }
}
