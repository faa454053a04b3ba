package dev.opcap.cli.fit;

import static dev.opcap.cli.fit.LossFiles.fates;
import static dev.opcap.cli.fit.LossFiles.losses;
import static dev.opcap.cli.fit.LossFiles.period;
import static dev.opcap.cli.fit.LossFiles.read;
import static dev.opcap.cli.fit.LossFiles.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.opcap.Fixtures;
import dev.opcap.io.results.Json;
import dev.opcap.losses.LossFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Events, the threshold, the period, and the account of every row. */
class LossSelectionTest {
    private static final String EVERY_FATE = """
            Loss export

            Event ID,Date,Cell,Amount
            a,2020-03-01,fraud,0.1
            b,2020-04-01,fraud,0.5
            a,2020-02-01,legal,3
            a,2020-05-01,fraud,0.7
            c,2019-12-31,legal,9
            d,2021-01-01,legal,0
            e,2021-01-02,legal,-4
            f,2021-01-03,legal,tbd
            ,2021-06-01,legal,2
            ,2021-06-01,legal,2
            Total,,,13.3
            """;
    private static final String[] OPTIONS = {"--threshold", "0.8", "--from", "2020", "--skip-unreadable"};
    private static final String WIDE = "Date,A,B,Total\n2020-01-01,0.6,0.6,1.2\n2020-01-02,2,,2\n2020-01-03,3,0.5,3.5\n"
            + "2020-01-04,0.2,-,0.2\n2020-01-05,0,0,0\n";

    @TempDir
    Path folder;

    private static String dated(String first, String end, Period step) {
        return LocalDate.parse(first)
                .datesUntil(LocalDate.parse(end), step)
                .map(day -> day + ",5\n")
                .collect(Collectors.joining("", "date,amount\n", ""));
    }

    @Test
    void addsUpAnEventBeforeTheThresholdAndDatesItByItsEarliestRow() {
        // As doubles, 0.1 + 0.7 is below 0.8.
        assertThat(losses(read(EVERY_FATE, OPTIONS)))
                .containsExactly(
                        "2020-02-01 fraud 0.8 #0",
                        "2020-02-01 legal 3.0 #0",
                        "2021-06-01 legal 2.0 #1",
                        "2021-06-01 legal 2.0 #2");
    }

    @Test
    void accountsForEveryRow() throws IOException {
        LossFile file = read(EVERY_FATE, OPTIONS);
        assertThat(String.join("\n", file.accounting().lines()) + "\n").isEqualTo("""
                        Read as    text, encoding UTF-8, delimiter comma, decimal point
                        Columns    date: Date; amount: Amount; cell: Cell; event: Event ID
                        Period     2020-01-01 to 2021-12-31, from the file's dates
                        Threshold  0.8, on each cell's amount
                        Rows       14 in all
                                    4 used                  lines 4, 6, 12-13
                                    1 merged into an event  line 7
                                    1 below the threshold   line 5
                                    1 outside the period    line 8
                                    2 zero or negative      lines 9-10
                                    1 unreadable            line 11
                                    1 totals                line 14
                                    1 header                line 3
                                    1 title or note         line 1
                                    1 empty                 line 2
                        """);
        JsonNode json = new ObjectMapper().readTree(Json.document(file.accounting()::write));
        assertThat(json.at("/fates/used/lines").asText()).isEqualTo("4,6,12-13");
        assertThat(json.get("fates").findValues("rows").stream()
                        .mapToInt(JsonNode::asInt)
                        .sum())
                .isEqualTo(json.get("rows").asInt())
                .isEqualTo(14);
    }

    @Test
    void writesTheWholeListOnRequest() throws IOException {
        Path losses = Files.writeString(folder.resolve("l.csv"), "date,amount\n" + "2020,1\n2020,0\n".repeat(50));
        Path rows = folder.resolve("rows.csv");
        LossOptions options = LossFiles.options(losses.toString(), "--rows-out", rows.toString());
        LossFile file = options.read(LossFiles.withoutSpark(), LossFiles.SILENT::warn);
        assertThat(file.accounting().lines()).anyMatch(line -> line.endsWith("lines 2, 4, 6, 8, 10, 12, ..."));
        assertThat(rows).doesNotExist();
        options.finish(LossFiles.withoutSpark(), file);
        assertThat(Files.readAllLines(rows)).hasSize(102).endsWith("100,100,1,used", "101,101,1,zero_or_negative");
    }

    @Test
    void theOrderOfRowsChangesNothing() {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        Map<String, Long> cents = new TreeMap<>();
        for (int i = 0; i < 3000; i++) {
            String eventAndCell = "e" + random.nextInt(900) + ",c" + random.nextInt(3);
            int amount = 1 + random.nextInt(60);
            cents.merge(eventAndCell, (long) amount, Long::sum);
            rows.add(eventAndCell + ",2020-01-0" + (1 + random.nextInt(3)) + "," + amount / 100.0);
        }
        String header = "event,cell,date,amount\n";
        LossFile first = read(header + String.join("\n", rows), "--threshold", "0.5");
        Collections.shuffle(rows, random);
        assertThat(losses(read(header + String.join("\n", rows), "--threshold", "0.5")))
                .isEqualTo(losses(first));
        double[] sorted = first.losses().amount().clone();
        Arrays.sort(sorted);
        assertThat(sorted)
                .isEqualTo(cents.values().stream()
                        .filter(sum -> sum >= 50)
                        .sorted()
                        .mapToDouble(sum -> sum / 100.0)
                        .toArray());
    }

    @Test
    void warnsOfRowsThatMayNotBelongToOneEvent() {
        LossFile file = read("event id,date,amount\na,2020-01-01,9\na,2020-02-01,-2\nb,2020-01-01,4\nb,2020-01-01,4\n"
                + "c,2020-01-01,1\nc,2022-01-01,1\n");
        assertThat(file.losses().amount()).containsExactly(2, 7, 8);
        assertThat(String.join("\n", file.warnings()))
                .contains(
                        "Negative amounts in 1 row (line 3)",
                        "date and amount as 1 row (line 5)",
                        "over a year before 1 row (line 7)");
    }

    @Test
    void asksBeforeTakingACategoryForAnEvent() {
        String text = dated("2015-01-01", "2020-01-01", Period.ofMonths(2))
                .replace(",5", ",5,fraud")
                .replace("amount", "amount,event");
        assertThat(refusal(text)).contains("may not identify events", "--event none");
        assertThat(read(text, "--event", "none").losses().amount()).hasSize(30);
        assertThat(read(text, "--event", "event").losses().amount()).containsExactly(150);
    }

    @Test
    void appliesTheThresholdToEachCellOfAWideFileUnlessToldOtherwise() {
        LossFile byCell = read(WIDE, "--wide", "A,B", "--threshold", "1");
        assertThat(losses(byCell)).containsExactly("2020-01-02 A 2.0 #0", "2020-01-03 A 3.0 #1");
        assertThat(byCell.losses().cells()).hasSize(2);
        assertThat(byCell.losses().recording().commonThreshold()).hasValue(1);
        assertThat(fates(byCell))
                .endsWith("2,2,1,below_threshold", "3,4,2,used", "5,5,1,below_threshold", "6,6,1,zero_or_negative");
        assertThat(byCell.accounting().lines()).endsWith("Amounts    2 used, 4 below the threshold");
        assertThat(byCell.warnings()).singleElement().asString().contains("3 amounts", "--threshold-on event");

        LossFile byEvent = read(WIDE, "--wide", "A,B", "--threshold", "1", "--threshold-on", "event");
        assertThat(byEvent.losses().amount()).containsExactly(0.6, 0.6, 2, 3, 0.5);
        assertThat(byEvent.losses().recording().commonThreshold()).isEmpty();
        assertThat(refusal(WIDE, "--wide", "A,B,Total")).contains("would count twice; use --wide A,B");
    }

    @Test
    void crossesWideColumnsWithCells() {
        assertThat(losses(read("year,site,101,102\n2020,North,1,2\n", "--wide", "101,102", "--cell", "site")))
                .containsExactly("2020-01-01 north/101 1.0 #0", "2020-01-01 north/102 2.0 #0");
    }

    @Test
    void observesWholeYearsUnlessTheRecordsPlainlyStartOrStopWithinOne() {
        assertThat(period(read("date,amount\n2015-06-01,5\n2016-06-01,5\n2018-06-01,0\n")))
                .isEqualTo("2015-01-01 to 2018-12-31");
        assertThat(period(read(dated("1990-12-31", "2021-01-01", Period.ofYears(1)))))
                .isEqualTo("1990-01-01 to 2020-12-31");
        String weekly = dated("2019-07-03", "2021-06-29", Period.ofWeeks(1));
        assertThat(period(read(weekly))).isEqualTo("2019-07-01 to 2021-06-30");
        assertThat(read(weekly).warnings()).hasSize(2).first().asString().contains("--from 2019");
        LossFile stated = read(weekly, "--from", "2019", "--to", "2020-02");
        assertThat(period(stated)).isEqualTo("2019-01-01 to 2020-02-29");
        assertThat(stated.warnings()).singleElement().asString().contains("183 days from --from 2019-01-01");
    }

    @Test
    void includesBothEndsOfThePeriod() {
        assertThat(read(
                                dated("2020-01-01", "2020-01-10", Period.ofDays(1)),
                                "--from",
                                "2020-01-03",
                                "--to",
                                "2020-01-05")
                        .losses()
                        .amount())
                .hasSize(3);
    }

    @Test
    void doesNotLetOneMistypedYearStretchThePeriod() {
        String monthly = dated("2019-01-15", "2022-01-01", Period.ofMonths(1));
        assertThat(refusal(monthly + "1919-05-01,5\n"))
                .contains("f:38: the date 1919-05-01", "--from 2019 leaves it out");
        assertThat(refusal(monthly + "2201-05-01,5\n")).contains("--to 2021 leaves it out");
        assertThat(fates(read(monthly + "1919-05-01,5\n", "--from", "2019"))).endsWith("38,38,1,outside_period");
        assertThat(read(monthly + "2012-05-01,5\n").warnings())
                .singleElement()
                .asString()
                .contains("line 38", "7 years");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --threshold 10,000                    | --threshold 10,000: must be a number
            --threshold -1                        | not negative
            --threshold 6                         | has no loss to fit: 1 row (line 2) below the threshold
            --threshold 1 --threshold-on event    | does not identify events
            --threshold-on cell                   | needs --threshold
            --from 2021 --to 2020                 | is after --to
            --from 2021                           | its dates run from 2020-05-06 to 2020-05-06
            --from 03/04/2020                     | more than one way
            --to soon                             | is not a date
            --amount amount --wide a,b            | give one
            --decimal dot                         | must be point or comma
            --encoding klingon                    | is not known
            --delimiter ab                        | one character
            --exchange-rate USD=1                 | needs --currency
            --sheet Losses                        | is not a workbook
            --header-line 9                       | no header on line 9
            """)
    void refusesOptionsThatCannotApply(String options, String cause) {
        assertThat(refusal("date,amount\n2020-05-06,5\n", options.split(" "))).contains(cause);
    }

    @Test
    void readsTheDanishFiresWithoutOptions() {
        LossFile file = read(Fixtures.outsideData("danish-fire.csv"));
        assertThat(file.losses().amount()).hasSize(2167);
        assertThat(period(file)).isEqualTo("1980-01-01 to 1990-12-31");
        assertThat(String.join("\n", file.warnings())).contains("--wide Building,Contents,Profits", "--threshold 1;");
        assertThat(read(Fixtures.outsideData("danish-fire.csv"), "--threshold", "1")
                        .losses()
                        .amount())
                .hasSize(2167);
    }

    @Test
    void readsTheOtherRealFiles() {
        LossFile pairs = read(Fixtures.outsideData("danish-log-pairs.csv"), "--wide", "Building,Contents");
        assertThat(pairs.losses().event()).endsWith(939);
        assertThat(period(pairs)).isEqualTo("1980-01-01 to 1990-12-31");
        LossFile shocks = read(Fixtures.outsideData("shock-losses.csv"));
        assertThat(shocks.losses().cells()).hasSize(4);
        assertThat(period(shocks)).isEqualTo("1985-01-01 to 2024-12-31");
        assertThat(read(Fixtures.outsideData("basel-coded-losses.csv"))
                        .losses()
                        .cells()
                        .get(0)
                        .tags())
                .containsOnlyKeys("internal_bl_id", "internal_rc_id");
    }
}
