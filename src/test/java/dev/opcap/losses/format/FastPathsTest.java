package dev.opcap.losses.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opcap.Slow;
import dev.opcap.losses.store.DateNumbers;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.value.Amount;
import dev.opcap.losses.value.DecimalMark;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The quick ways through common text give what the libraries give. */
class FastPathsTest {
    private static List<List<String>> ours(String text) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        new DelimitedTable(
                        "f",
                        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                        new LossFileOptions.FileOptions(Optional.empty(), Optional.empty(), Optional.of(',')),
                        () -> "")
                .forEach(
                        Set.of(),
                        row -> rows.add(IntStream.range(0, row.width())
                                .mapToObj(row::text)
                                .toList()));
        return rows;
    }

    @Test
    @Slow
    void simpleLinesSplitAsTheParserSplitsThem() throws IOException {
        Random random = new Random(1);
        List<String> pieces = List.of("a", "é", " ", ",", ",", "\n", "\n", "\"b,c\",", "\"\",", ",\"d\"\n", "a\"");
        for (int trial = 0; trial < 400; trial++) {
            int kinds = trial % 2 == 0 ? pieces.size() : pieces.size() - 4;
            String text = random.ints(trial < 2 ? 100_000 : 12, 0, trial < 2 ? 7 : kinds)
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            // A doubled quote in the first row hands all of the text to the parser.
            List<List<String>> parsed = ours("\"x\"\"\"\n" + text);
            assertThat(ours(text)).as(trial < 2 ? "long" : text).isEqualTo(parsed.subList(1, parsed.size()));
        }
    }

    @Test
    void amountsHaveTheBitsThatJavaParses() {
        Random random = new Random(2);
        for (int trial = 0; trial < 5000; trial++) {
            BigDecimal number = BigDecimal.valueOf(random.nextLong() >>> (4 + random.nextInt(58)), random.nextInt(6));
            String format = (random.nextBoolean() ? "%,." : "%.") + number.scale() + "f";
            for (DecimalMark mark : DecimalMark.values()) {
                String text = String.format(mark == DecimalMark.POINT ? Locale.US : Locale.GERMANY, format, number);
                Amount amount = Amount.parse(text + (trial % 2 == 0 ? "" : " €"));
                assertThat(amount.form().contradicts(mark)).as(text).isFalse();
                assertThat(amount.value(mark)).as(text).isEqualTo(Double.parseDouble(number.toString()));
            }
        }
    }

    @Test
    void datesAreNumberedAsAHashMapNumbersThem() {
        Random random = new Random(4);
        Map<String, Integer> expected = new HashMap<>();
        DateNumbers numbers = new DateNumbers();
        for (int trial = 0; trial < 20_000; trial++) {
            String text = random.ints(random.nextInt(13), 0, trial % 2 == 0 ? 3 : 8)
                    .mapToObj(i -> "-09./1,:".substring(i, i + 1))
                    .collect(Collectors.joining());

            assertThat(numbers.get(text)).as(text).isEqualTo(expected.getOrDefault(text, DateNumbers.UNSEEN));
            if (expected.putIfAbsent(text, trial) == null) {
                numbers.put(text, trial);
            }
        }
    }
}
