package dev.opcap.cli.fit;

import static dev.opcap.cli.fit.LossFiles.losses;
import static dev.opcap.cli.fit.LossFiles.period;
import static dev.opcap.cli.fit.LossFiles.read;
import static dev.opcap.cli.fit.LossFiles.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns that look like money, rows that look like losses and words that look like identifiers, around 24 losses. */
class LookalikeCasesTest {
    private static final int A_YEAR = 8;
    private static final int LOSSES = 3 * A_YEAR;

    private static int amount(int loss) {
        return 301 + 7 * (int) StrictMath.pow(1 + (11 * loss) % LOSSES, 3);
    }

    private static LocalDate date(int loss) {
        return LocalDate.of(2020 + loss / A_YEAR, 1, 5).plusDays(49L * (loss % A_YEAR));
    }

    private static String table(String header, IntFunction<String> row) {
        return header + "\n" + IntStream.range(0, LOSSES).mapToObj(row).collect(Collectors.joining("\n")) + "\n";
    }

    private static String with(String headings, IntFunction<Object> middle) {
        return table("Date," + headings, i -> date(i) + "," + middle.apply(i) + "," + amount(i));
    }

    private static void assertReadRightly(String text) {
        assertThat(losses(read(text))).isEqualTo(losses(read(with("Note,Amount", i -> ""))));
    }

    /** @param shown how a year's sum is written */
    private static String withSubtotals(String label, IntUnaryOperator shown, boolean above) {
        return table("Date,Note,Amount", i -> {
            int first = i - i % A_YEAR;
            String total = date(i) + "," + label + ","
                    + shown.applyAsInt(IntStream.range(first, first + A_YEAR)
                            .map(LookalikeCasesTest::amount)
                            .sum());
            return (above && i == first ? total + "\n" : "") + date(i) + ",," + amount(i)
                    + (!above && i == first + A_YEAR - 1 ? "\n" + total : "");
        });
    }

    @Test
    void numbersAndQuantitiesAreNoMoney() {
        assertReadRightly(with("Claim,Indemnity", i -> 40 * i + i % 7 + 11));
        assertReadRightly(with("Claim,Paid", i -> 900_001 - 31_337 * ((7 * i) % LOSSES)));
        assertReadRightly(with("Cost centre,Write-off", i -> 4100 + 100 * (i % 3)));
        assertReadRightly(with("Loss (kWh),Fine", i -> 3 * amount(i)));
        assertReadRightly(with("Loss (m³),Cost", i -> 3 * amount(i)));
        assertThat(read(with("Loss (Ft),Legal costs", i -> 5)).losses().amount())
                .containsOnly(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Claims,Indemnity            | --amount Indemnity
            Damage,Bill                 | --amount Bill
            Loss (trees),Insured (USD)  | --amount 'Insured (USD)'
            """)
    void asksWhereSmallNumbersMayBeCounts(String headings, String advice) {
        assertThat(refusal(with(headings, i -> 1 + (17 * i) % 60))).contains(advice);
    }

    @ParameterizedTest
    @CsvSource({"'',false", "All,false", "Jahressumme,false", "'',true"})
    void aSeriesOfSumsNeedsNoLabel(String label, boolean above) {
        assertReadRightly(withSubtotals(label, sum -> sum, above));
        assertThat(read(withSubtotals(label, sum -> sum + 900, above)).losses().amount())
                .hasSize(LOSSES + 3);
    }

    @Test
    void aTotalMayBeRoundedButNotStale() {
        assertReadRightly(withSubtotals("Total", sum -> (sum + 500) / 1000 * 1000, false));
        assertThat(refusal(withSubtotals("Total", sum -> sum + sum / 10, false)))
                .contains("marks a total, but");
    }

    @ParameterizedTest
    @CsvSource({"Event,Storm in district ,COVID-19", "Event ID,E-,TBC", "Incident,7,EF3 tornado"})
    void aWordAmongEventsJoinsNothing(String heading, String stem, String word) {
        assertThat(refusal(with(heading + ",Amount", i -> i == 1 || i == 4 ? word : stem + i)))
                .contains(word, "--event none");
    }

    @ParameterizedTest
    @CsvSource({"0", "000000", "-1", "9999"})
    void aFillerAmongEventsJoinsNothing(String filler) {
        assertThat(refusal(with("Event ID,Amount", i -> i == 1 || i == 4 ? filler : "10" + i)))
                .contains(filler, "stands for \"none\"", "--event none");
    }

    @Test
    void eventsMayBeNumberedFromZero() {
        String text = "Date,Event ID,Amount\n2020-03-02,0,5\n2020-03-09,0,7\n2020-09-02,1,1\n2020-09-08,1,2\n";
        assertThat(read(text).losses().amount()).containsExactly(12, 3);
    }

    @Test
    void theFirstOfAMonthIsNoProofOfOneEvent() {
        assertThat(refusal("Date,Event,Amount\n2020-03-01,Hail,5\n2020-03-01,Hail,7\n2020-09-01,Fire,1\n"))
                .contains("--event none");
    }

    @Test
    void aColumnOfMonthsCompletesTheYears() {
        String text = table(
                "Year,Month,Amount", i -> (i < 12 ? 2022 : 2023) + "," + (1 + (6 + i / 2) % 12) + "," + amount(i));

        assertThat(period(read(text))).isEqualTo("2022-07-01 to 2023-06-30");
        assertThat(period(read(text, "--date", "Year"))).isEqualTo("2022-01-01 to 2023-12-31");
    }

    @ParameterizedTest
    @ValueSource(strings = {"17.01.", "17/01", "17-18/1", "5-6.01"})
    void figuresWithoutAYearAreNoDate(String day) {
        assertThat(refusal("Date,Amount\n" + day + ",500\n")).contains("have no year");
    }

    @Test
    void oneDateAYearLeavesNoGap() {
        assertThat(read(table("Date,Amount", i -> date(i).getYear() + "-12-31," + amount(i)))
                        .warnings())
                .isEmpty();
    }

    @Test
    void twoStrayQuotesSwallowNoLosses() {
        assertThat(refusal(table(
                        "Date,Amount,Note",
                        i -> date(i) + "," + amount(i) + "," + (i == 2 ? "\"open" : i == 11 ? "pipe 5\"" : "x"))))
                .startsWith("f:4: has a quote that takes in 9 lines");
    }
}
