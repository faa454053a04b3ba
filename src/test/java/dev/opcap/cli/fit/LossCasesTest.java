package dev.opcap.cli.fit;

import static dev.opcap.cli.fit.LossFiles.fates;
import static dev.opcap.cli.fit.LossFiles.losses;
import static dev.opcap.cli.fit.LossFiles.period;
import static dev.opcap.cli.fit.LossFiles.read;
import static dev.opcap.cli.fit.LossFiles.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Fixtures;
import dev.opcap.Slow;
import dev.opcap.fit.Fit;
import dev.opcap.fit.FitRequest;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.losses.LossFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that invite a wrong guess. Each file in {@code losses/} is invented, and stands for a kind met in public data. */
class LossCasesTest {
    private static final String FIVE = """
            Date,Event type,Amount
            2020-01-15,Fraud,1201
            2020-07-22,Outage,982
            2020-11-02,Fraud,4533
            2021-02-01,Outage,315
            2021-10-09,Fraud,760
            """;

    private static String file(String name) {
        return Fixtures.read(Path.of("src/test/resources/losses", name + ".csv"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cell-ends-in-total     |              | 40 | 2 | 4 | 1460000
            july-to-june           |              | 36 | 1 | 1 | 22551
            amount-is-not-money    |              | 40 | 1 | 4 | 185247
            event-is-a-description | --event none | 40 | 1 | 4 | 11916
            line-break-in-quotes   |              | 40 | 1 | 4 | 11916
            bare-subtotals         |              | 40 | 1 | 4 | 11916
            amount-called-fine     |              | 40 | 1 | 4 | 131869
            fiscal-years           |              | 40 | 1 | 4 | 11916
            no-dates               | --years 4    | 40 | 1 | 4 | 11916
            """)
    void readsEachKind(String name, String options, int count, int cells, double years, double largest) {
        LossHistory losses = read(file(name), options == null ? new String[0] : options.split(" "))
                .losses();
        assertThat(losses.amount()).hasSize(count);
        assertThat(losses.cells()).hasSize(cells);
        assertThat(losses.period().years()).isEqualTo(years);
        assertThat(DoubleStream.of(losses.amount()).max()).hasValue(largest);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            event-is-a-description | f:11: Event is "Hailstorm" here and on line 5 | --event none
            day-ranges             | f:2: the dates under "Date" have no year      | --years
            no-dates               | f:1: has no heading                           | --years
            """)
    void asksWhereTheDataCannotTell(String name, String cause, String option) {
        assertThat(refusal(file(name))).startsWith(cause).contains(option);
    }

    @Test
    void roundedAmountsGiveAboutTheCapitalOfExactOnes() {
        // Before rounding, the same losses give 2.07 million.
        for (String threshold : List.of("0", "5000")) {
            Fit fit = new FitRequest()
                    .fit(read(file("round-amounts"), "--threshold", threshold).losses());
            assertThat(fit.cells().get(0).valueAtRisk()).isCloseTo(2.07e6, withinPercentage(10));
            assertThat(fit.allWarnings()).anyMatch(warning -> warning.contains("298 are heaped"));
        }
    }

    @Test
    void warnsOfALossThatTheModelRulesOut() {
        assertThat(new FitRequest().fit(read(file("one-huge-loss")).losses()).allWarnings())
                .singleElement()
                .asString()
                .contains("largest loss, 5,000,000, nearly impossible", "less than that one loss");
        assertThat(new FitRequest()
                        .fit(read(file("one-huge-loss").replace("5000000", "5000"))
                                .losses())
                        .allWarnings())
                .noneMatch(warning -> warning.contains("impossible"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2021-12-31,Total,7791",
                "2021-12-31,Gesamt,7791",
                "2021-12-31,Totaal,7791",
                "2021-12-31,,7791",
                "2021-12-31,Fraud total,6494;2021-12-31,Total Outage,1297;2021-12-31,Grand total,7791",
                "2020,Summe,6716;2021,Summe,1075",
                "Yhteensä,,7791",
                ",Fraud total,6494;,Outage total,1297"
            })
    void dropsRowsThatAddUp(String totals) {
        LossFile file = read(FIVE + totals.replace(';', '\n'));
        assertThat(losses(file)).isEqualTo(losses(read(FIVE)));
        assertThat(file.losses().cells()).hasSize(2);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void findsTotalsAboveAndBetweenTheirRows() {
        String text =
                FIVE.replace("Amount\n", "Amount\n2020-01-01,Total,7791\n").replace("4533\n", "4533\n,,6716\n");
        assertThat(fates(read(text)))
                .containsExactly("1,1,1,header", "2,2,1,totals", "3,5,3,used", "6,6,1,totals", "7,8,2,used");
        assertThat(read("Amount\n1201\n982\n4533\n6716\n", "--years", "1")
                        .losses()
                        .amount())
                .hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total loss", "Perte totale", "Verlust gesamt", "Write-off total", "Total"})
    void keepsLossesThatOnlySoundLikeTotals(String cell) {
        // The second equals the row above it, as round amounts may.
        LossFile file = read(FIVE + "2021-10-10," + cell + ",90000\n2021-11-01,Fraud,500\n2021-11-02," + cell
                + ",500\n2021-11-03," + cell + ",20000\n");
        assertThat(file.losses().amount()).hasSize(9);
        assertThat(file.warnings()).hasSize(cell.equals("Total") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2021-12-31,Subtotal,9000 | "subtotal" marks a total, but the amount is not the sum
            2021-12-31,Total,7900    | "total" marks a total, but the amount is not the sum
            ,,7900                   | Date is empty
            """)
    void asksAboutATotalThatDoesNotAddUp(String row, String cause) {
        assertThat(refusal(FIVE + row)).startsWith("f:7: " + cause).contains("--skip-unreadable");
    }

    @Test
    void aLossWithoutItsDateIsNoTotal() {
        assertThat(refusal(FIVE.replace("Outage", "Outage - total") + ",Outage - total,5000"))
                .startsWith("f:7: the date is missing");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Fine",
                "Penalty (USD)",
                "Paid",
                "Claim",
                "Settlement",
                "Costs",
                "Damage",
                "Bußgeld",
                "Amende",
                "Multa",
                "Boete",
                "EUR"
            })
    void knowsWordsForMoney(String heading) {
        assertThat(losses(read("Id,Year,Lost hours," + heading + "\n1,2020,3,70\n")))
                .containsExactly("2020-01-01 all 70.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Case,Year,Opened,Size              | --amount Size
            Case,Year,Opened,Loss (tonnes)     | "Loss (tonnes)" does not seem to be money
            Case,Year,Loss (widgets),Damages   | could each be the amount
            Case,Year,Claim,Paid               | could each be the amount
            """)
    void neverSuggestsAnIdentifierOrAYear(String header, String advice) {
        String rows = IntStream.range(0, 6)
                .mapToObj(i -> (101 + i) + ",2020," + (header.contains("Opened") ? 2010 + i : 37 * i + 5) + ","
                        + (700 + 90 * i) + "\n")
                .collect(Collectors.joining());
        assertThat(refusal(header + "\n" + rows))
                .contains(advice)
                .doesNotContain("--amount Case", "--amount Year", "--amount Opened");
    }

    @Test
    void joinsRowsInWordsOnlyOnOneDay() {
        String text =
                "Date,Event,Amount\n2020-03-02,Storm Ada,5\n2020-03-02,Storm Ada,7\n2020-09-01,E-7,1\n2020-10-01,E-7,2\n";
        assertThat(read(text).losses().amount()).containsExactly(12, 3);
        assertThat(refusal(text.replaceAll("-\\d\\d-0\\d", ""))).contains("\"Storm Ada\"", "--event none");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FY2011/12;FY2012/13     | 2011-07-01 to 2013-06-30
            2009-10;2010-11;2011-12 | 2009-07-01 to 2012-06-30
            2011/2012;GJ 2012/2013  | 2011-07-01 to 2013-06-30
            FY99/00;FY00/01         | 1999-07-01 to 2001-06-30
            FY12;FY 2013            | 2012-01-01 to 2013-12-31
            2011-11;2011-12         | 2011-01-01 to 2011-12-31
            Q1 2011;2012-Q4         | 2011-01-01 to 2012-12-31
            15-16 Apr 2011          | 2011-01-01 to 2011-12-31
            """)
    void readsYearsAsAccountsWriteThem(String dates, String expected) {
        assertThat(period(read("Date,Amount\n" + dates.replace(";", ",5\n") + ",5\n")))
                .isEqualTo(expected);
    }

    @Test
    void doesNotSplitOrMixFiscalYears() {
        assertThat(read(file("fiscal-years"), "--from", "FY2013/14")
                        .losses()
                        .period()
                        .years())
                .isEqualTo(3);
        assertThat(refusal(file("fiscal-years"), "--from", "2013")).contains("as in FY2012/13");
        assertThat(refusal(file("fiscal-years") + "2016-03-01,5")).contains("is a fiscal year, but");
    }

    @ParameterizedTest
    @ValueSource(strings = {"15 Apr", "15.-16. März", "April 15-16", "3 & 4 May", "15-Apr"})
    void aDayWithoutAYearIsNoDate(String date) {
        assertThat(refusal("Date,Amount\n" + date + ",5\n")).contains("have no year");
        assertThat(read("Date,Amount\n" + date + ",5\n", "--years", "2.5")
                        .losses()
                        .period()
                        .years())
                .isEqualTo(2.5);
    }

    @ParameterizedTest
    @CsvSource({
        "2022-04-01,1,12,2022-04-01 to 2023-03-31",
        "2022-07-01,3,8,2022-07-01 to 2024-06-30",
        "2020-01-01,3,8,2020-01-01 to 2021-12-31",
        "2020-06-01,12,5,2020-01-01 to 2024-12-31"
    })
    void takesThePeriodThatRegularDatesFill(LocalDate first, int months, int dates, String expected) {
        String rows = IntStream.range(0, 60)
                .mapToObj(i -> first.plusMonths((long) months * (i % dates)) + "," + (100 + 7 * i) + "\n")
                .collect(Collectors.joining());
        assertThat(period(read("Date,Amount\n" + rows))).isEqualTo(expected);
    }

    @Slow
    @Test
    void seldomDoubtsAPeriodThatIsFilled() {
        Random random = new Random(1);
        int trials = 600;
        long doubted = IntStream.range(0, trials)
                .mapToObj(trial -> random.ints(8 + trial % 40, 0, 1461)
                        .mapToObj(day -> LocalDate.of(2020, 1, 1).plusDays(day) + ",5\n")
                        .collect(Collectors.joining()))
                .filter(rows -> !read("Date,Amount\n" + rows).warnings().isEmpty())
                .count();
        // Two tests at 0.5% and one at 2%, and 2/(n(n + 1)) at each end from 24 dates on.
        assertThat((double) doubted).isLessThan(0.035 * trials + Fixtures.Z * Math.sqrt(0.035 * trials));
    }

    @Test
    void aLengthMustHoldTheDates() {
        assertThat(period(read(file("july-to-june"), "--years", "1"))).isEqualTo("2022-07-01 to 2023-06-30");
        assertThat(refusal(FIVE, "--years", "1")).contains("--years 1 does not fit", "--date none");
        assertThat(read(FIVE, "--years", "1", "--date", "none")
                        .losses()
                        .period()
                        .isDated())
                .isFalse();
    }

    @Test
    void aSingleColumnKeepsItsCommas() {
        assertThat(read("Schaden\n1.234,50\n99,5\n", "--years", "1").losses().amount())
                .containsExactly(99.5, 1234.5);
        assertThat(refusal("Amount\n12\n5k\n13\n14\n", "--years", "1"))
                .startsWith("f:3: Amount \"5k\" is not an amount");
    }

    @Test
    void tellsALineBreakInQuotesFromAQuoteLeftOpen() {
        assertThat(read(file("line-break-in-quotes")).warnings())
                .first()
                .asString()
                .contains("line 7", "look like losses");
        assertThat(refusal(file("line-break-in-quotes").replace("cheque\"", "cheque")))
                .startsWith("f:7: has a quote");
        assertThat(refusal("Date,Amount,Note\n2020,1,\"\n2020,2,\"\n2020,3,x\n"))
                .startsWith("f:2: has a quote");
        assertThat(refusal("Type,Amount\n\"a,1\nb,2\nc,3\n", "--years", "1")).isNotNull();
    }
}
