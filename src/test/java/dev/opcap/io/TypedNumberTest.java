package dev.opcap.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedNumberTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,000,000    | 1000000
            1.000.000    | 1000000
            1 000 000    | 1000000
            1'000'000    | 1000000
            1’000.5      | 1000.5
            1_000_000    | 1000000
            12,34,567    | 1234567
            1,234.5      | 1234.5
            1.234,5      | 1234.5
            1 234,5      | 1234.5
            -1.234.567,8 | -1234567.8
            0,999        | 0.999
            1,5          | 1.5
            1234,567     | 1234.567
            1,5E+06      | 1500000
            99,975 %     | 0.99975
            10.000       | 10
            50k          | 50000
            1M           | 1000000
            2.5bn        | 2500000000
            2,5 Mio.     | 2500000
            3 million    | 3000000
            """)
    void readsWhatHasOneReading(String typed, BigDecimal value) {
        assertThat(Spelling.number(typed).orElseThrow()).isEqualByComparingTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"10,000", "1,500k", "1,00,00", "1.000,000.5", "0.99.9", "1 00", "1e", "k", "", "5x", "1M%"})
    void readsNothingElse(String typed) {
        assertThat(Spelling.number(typed)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,000,000,2,000,000  | 1,000,000;2,000,000
            1,250,000, 2,500,000 | 1,250,000;2,500,000
            0,5,1,000,000        | 0;5;1,000,000
            100,200,300          | 100;200;300
            1,000,250,000        | none
            1,000,2,000          | none
            """)
    void splitsAListOnlyWhereThereIsOneWay(String typed, String items) {
        assertThat(NumberList.split(typed, number -> !number.isAmbiguous())
                        .map(found -> String.join(";", found))
                        .orElse("none"))
                .isEqualTo(items);
    }
}
