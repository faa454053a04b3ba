package dev.opcap.cli.fit;

import static dev.opcap.cli.fit.LossFiles.fates;
import static dev.opcap.cli.fit.LossFiles.losses;
import static dev.opcap.cli.fit.LossFiles.read;
import static dev.opcap.cli.fit.LossFiles.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.losses.LossFile;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to write one amount or date, and those that could mean two things. */
class LossNotationTest {
    private static String amounts(String... amounts) {
        return "date\tamount\n2021-03-04\t" + String.join("\n2021-03-05\t", amounts) + "\n";
    }

    private static String dates(String... dates) {
        return "date\tamount\n" + String.join("\t5\n", dates) + "\t5\n";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1234567.5           | 1234567.5
            1,234,567.50        | 1234567.5
            1.234.567,50        | 1234567.5
            1 234 567,5         | 1234567.5
            1\u202f234\u00a0567 | 1234567
            1'234'567.5         | 1234567.5
            12,34,567.5         | 1234567.5
            1.2345675E+06       | 1234567.5
            1,2345675e6         | 1234567.5
            1.234.567           | 1234567
            0.123               | 0.123
            1234,567            | 1234.567
            .5                  | 0.5
            +12                 | 12
            １２３．５           | 123.5
            $1,234.50           | 1234.5
            $.50                | 0.5
            1.234,50 €          | 1234.5
            EUR 12              | 12
            12usd               | 12
            US$ 12 USD          | 12
            Fr. 1'234.-         | 1234
            kr.1.234,-          | 1234
            """)
    void readsAnAmount(String written, double value) {
        assertThat(read(amounts(written)).losses().amount()).containsExactly(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-12.5", "(12.50)", "($12.50)", "$(12.50)", "-$12.5", "€ -12.5", "12.5-", "\u221212.5"})
    void readsANegative(String written) {
        assertThat(fates(read(amounts(written, "7")))).contains("2,2,1,zero_or_negative");
        assertThat(read(amounts(written), "--loss-sign", "negative").losses().amount())
                .containsExactly(12.5);
        assertThat(refusal(amounts(written))).contains("most of its amounts are negative", "--loss-sign negative");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "n/a",
                "NaN",
                "Infinity",
                "#REF!",
                "about 12",
                "12k",
                "1.5m",
                "12%",
                "<100",
                "10-20",
                "1,23,4",
                "1.2.3",
                "12 34",
                "(12",
                "(-12)",
                "--12",
                "€12 USD",
                "1e999",
                "0x1F",
                "12d",
                "100²",
                "2021-03-04"
            })
    void refusesWhatIsNoAmount(String written) {
        assertThat(refusal(amounts("7", written)))
                .startsWith("f:3: amount \"" + written + "\" is not an amount")
                .contains("--skip-unreadable");
    }

    @Test
    void oneRowSettlesTheDecimalMarkForAll() {
        assertThat(read(amounts("1,234", "9999.5")).losses().amount()).containsExactly(1234, 9999.5);
        assertThat(read(amounts("1,234", "12,5")).losses().amount()).containsExactly(1.234, 12.5);
        assertThat(read(amounts("1.234", "2.000.000")).losses().amount()).containsExactly(1234, 2e6);
    }

    @Test
    void stopsWhereTheDecimalMarkIsInDoubt() {
        assertThat(refusal(amounts("12", "1,234")))
                .contains("f:3:", "\"1,234\" is ambiguous", "--decimal point if its comma marks thousands");
        assertThat(refusal(amounts("1.234"))).contains("--decimal comma if its point marks thousands");
        assertThat(read(amounts("1,234"), "--decimal", "point").losses().amount())
                .containsExactly(1234);
        assertThat(read(amounts("1,234"), "--decimal", "comma").losses().amount())
                .containsExactly(1.234);
        assertThat(refusal(amounts("12.5", "13,5"))).contains("f:3:", "\"12.5\" on line 2", "--decimal");
        assertThat(refusal(amounts("12.5", "13,5"), "--decimal", "point")).contains("f:3:", "under --decimal point");

        LossFile betweenCommas = read("date,amount\n2021-03-04,1.234\n");
        assertThat(betweenCommas.losses().amount()).containsExactly(1.234);
        assertThat(betweenCommas.warnings()).singleElement().asString().contains("--decimal comma");
    }

    @Test
    void stopsAtMixedCurrencies() {
        String mixed = amounts("€10", "EUR 20", "$100", "40");
        assertThat(refusal(mixed))
                .contains("mixes currencies: $ (line 4), EUR (line 2)", "--currency", "--exchange-rate");
        assertThat(read(mixed, "--currency", "none").losses().amount()).containsExactly(10, 20, 40, 100);
        LossFile converted = read(mixed, "--currency", "eur", "--exchange-rate", "USD=0.57");
        assertThat(converted.losses().amount()).containsExactly(10, 20, 40, 57);
        assertThat(converted.currency()).contains("EUR");
        LossFile filtered = read(mixed, "--currency", "EUR");
        assertThat(fates(filtered)).contains("4,4,1,other_currency");
        assertThat(String.join("\n", filtered.warnings()))
                .contains("another currency: 1 row (line 4)", "line 5, were taken to be in EUR");
        assertThat(refusal(amounts("€10"), "--currency", "GBP")).contains("no amount in the currency");
    }

    @Test
    void readsTheCurrencyColumnOfTheAmount() {
        String rows = "\n2021-03-04,$10,USD\n2021-03-05,20,cad\n";
        assertThat(refusal("Date,Amount,Ccy" + rows)).contains("CAD (line 3), USD (line 2)");
        assertThat(read("Date,Amount (USD),Original currency" + rows).losses().amount())
                .containsExactly(10, 20);
        assertThat(read("Date,Loss in GBP\n2021,10\n", "--currency", "EUR", "--exchange-rate", "GBP=1.2")
                        .losses()
                        .amount())
                .containsExactly(12);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2021-03-14",
                "2021/3/14",
                "2021.03.14",
                "20210314",
                "14032021",
                "14/03/2021",
                "3/14/2021",
                "14.03.2021",
                "14. 3. 2021",
                "3/14/21",
                "14 Mar 2021",
                "14-MAR-21",
                "14MAR2021:00:00:00",
                "March 14th, 2021",
                "Sunday, 14 March 2021",
                "14. März 2021",
                "14 de marzo de 2021",
                "2021年3月14日",
                "44269",
                "44269.99",
                "44269,5",
                "2021-03-14T23:30:00-05:00",
                "2021-03-14 00:10:00.123Z",
                "3/14/2021 1:05 PM",
                "Sun Mar 14 00:00:00 CET 2021"
            })
    void readsADate(String written) {
        assertThat(losses(read(dates(written)))).containsExactly("2021-03-14 all 5.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2021-02-29",
                "31/04/2021",
                "13/13/2021",
                "9999-12-31",
                "0001-01-01",
                "0",
                "14/13",
                "Mar-21",
                "2021.5",
                "Q5 2021",
                "unknown",
                "99999"
            })
    void refusesWhatIsNoDate(String written) {
        assertThat(refusal(dates("2021-03-14", written))).startsWith("f:3: date \"" + written + "\" is not a date");
    }

    @Test
    void oneRowSettlesTheOrderOfDates() {
        assertThat(losses(read(dates("03/04/2021", "13/04/2021")))).first().isEqualTo("2021-04-03 all 5.0");
        assertThat(losses(read(dates("03/04/2021", "04/13/2021")))).first().isEqualTo("2021-03-04 all 5.0");
        assertThat(losses(read(dates("01/02/21", "31/12/22"))))
                .containsExactly("2021-02-01 all 5.0", "2022-12-31 all 5.0");
        assertThat(losses(read(dates("31.12.99")))).containsExactly("1999-12-31 all 5.0");
    }

    @Test
    void stopsWhereTheOrderOfDatesIsInDoubt() {
        assertThat(refusal(dates("01/01/2021", "03/04/2021")))
                .contains("f:3:", "--date-order dmy for 2021-04-03 or --date-order mdy for 2021-03-04");
        assertThat(losses(read(dates("03/04/2021"), "--date-order", "mdy"))).containsExactly("2021-03-04 all 5.0");
        assertThat(refusal(dates("21-03-01", "22-12-31"))).contains("--date-order ymd for 2021-03-01");
        assertThat(refusal(dates("13/04/2021", "04/13/2021"))).contains("f:3:", "\"13/04/2021\" on line 2");
        assertThat(refusal(dates("13/04/2021", "04/13/2021"), "--date-order", "dmy"))
                .contains("f:3:", "under --date-order dmy");
    }

    @Test
    void readsAYearOrAMonthAlone() {
        LossFile years = read(dates("2019", "2021.0"));
        assertThat(losses(years)).containsExactly("2019-01-01 all 5.0", "2021-01-01 all 5.0");
        assertThat(years.losses().period().yearsOnly()).isTrue();
        assertThat(refusal(dates("2019"), "--to", "2019-06-30")).contains("gives only the year", "--to 2019-06-30");
        assertThat(losses(read(dates("2021-03", "Mar 2021", "03/2021", "202103"))))
                .containsOnly("2021-03-01 all 5.0");
        assertThat(read(dates("2021-03-14", "2021")).warnings())
                .singleElement()
                .asString()
                .contains("Only a year", "line 3");
    }

    @Test
    void noticesDatesThatASpreadsheetSwapped() {
        assertThat(read(dates("44259", "3/14/2021")).warnings())
                .singleElement()
                .asString()
                .contains("swapped");
    }

    @Test
    void reportsEveryKindOfProblemAtOnce() {
        assertThat(refusal("date;amount\n03/04/2021;1,234\n03/05/2021;?\n").lines())
                .hasSize(4)
                .allMatch(line -> line.startsWith("f:"));
    }

    @Test
    void oneTypingErrorDoesNotDivideAFileByAThousand() {
        String[] written = Stream.concat(Collections.nCopies(50, "12,500").stream(), Stream.of("12,50"))
                .toArray(String[]::new);
        assertThat(refusal(amounts(written))).contains("f:52:", "may be a typing error", "--decimal");
    }

    @Test
    void aYearBeforeAMonthsNameIsNotTakenForADay() {
        String file = dates("21-Mar-02", "21-Jun-14", "22-Jan-28");
        assertThat(refusal(file)).contains("is ambiguous", "--date-order ymd for 2021-03-02");
        assertThat(LossFiles.period(read(file, "--date-order", "ymd"))).isEqualTo("2021-01-01 to 2022-12-31");
    }

    @Test
    void twoColumnsOfCurrenciesThatDisagreeAreNotGuessedAt() {
        String file =
                "Date,Original currency,Amount,Reporting currency\n2021-03-04,JPY,5000,EUR\n2021-04-05,USD,40,EUR\n";
        assertThat(refusal(file)).contains("disagree", "--currency none");
        assertThat(read(file, "--currency", "none").losses().amount()).containsExactlyInAnyOrder(5000, 40);
        assertThat(read(file, "--currency", "USD", "--exchange-rate", "JPY=0.01")
                        .losses()
                        .amount())
                .containsExactlyInAnyOrder(50, 40);
    }

    @Test
    void identifiersThatASpreadsheetRoundedMergeNothing() {
        assertThat(refusal("Event ID,Date,Amount\n2.02103E+11,2021-03-04,5\n2.02103E+11,2021-03-09,7\n"))
                .contains("f:2:", "has lost digits", "--event none");
    }

    @ParameterizedTest
    @CsvSource({"Event ID, Total", "Business line, Retail Total", "Description, Total"})
    void aDatedTotalIsNoLoss(String heading, String label) {
        String file = "Year," + heading + ",Amount\n2021,a,5\n2021,b,7\n2021," + label
                + ",12\n2022,c,3\n2022,d,4\n2022," + label + ",7\n";
        assertThat(read(file).losses().amount()).containsExactlyInAnyOrder(5, 7, 3, 4);
    }

    @Test
    void aLossThatIsDescribedAsTotalIsOne() {
        assertThat(read("Year,Extent,Amount\n2021,partial,5\n2021,total,70\n")
                        .losses()
                        .amount())
                .containsExactlyInAnyOrder(5, 70);
    }
}
