package dev.opcap.cli.fit;

import dev.opcap.cli.option.OptionNumbers;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.io.BadInputException;
import dev.opcap.io.Spelling;
import dev.opcap.io.TypedNumber;
import dev.opcap.measure.Digits;
import dev.opcap.model.NameRules;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the values of {@code fit}'s options. */
final class FitValues {
    private static final double LARGEST_AMOUNT = 1e30;

    private FitValues() {}

    /** Whether two words differ at most in letter case, accents, spaces, hyphens and underscores. */
    static boolean isSame(String first, String second) {
        return Spelling.keyword(first).equals(Spelling.keyword(second));
    }

    /** @param others further words that the option takes, for the message */
    static <T extends Enum<T>> T choice(String option, String given, List<T> choices, String... others) {
        List<String> known = Stream.concat(Stream.of(others), choices.stream().map(FitSettings::key))
                .toList();
        return choices.stream()
                .filter(choice -> isSame(choice.name(), given))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        option + " " + given + ": is not known" + NameRules.advice(given, known)));
    }

    static <T extends Enum<T>> T choice(String option, @Nullable String given, T otherwise) {
        return given == null
                ? otherwise
                : choice(option, given, List.of(otherwise.getDeclaringClass().getEnumConstants()));
    }

    static double number(String option, String given, DoublePredicate allowed, String rule) {
        TypedNumber typed = OptionNumbers.read(option + " " + given, given, rule);
        double value = typed.value().doubleValue();
        if (!allowed.test(value)) {
            BigDecimal meant = typed.value().movePointRight(typed.isPercentage() ? 2 : -2);
            throw new BadInputException(option + " " + given + ": must be " + rule
                    + (allowed.test(meant.doubleValue()) && meant.doubleValue() < 1
                            ? "; did you mean " + Digits.level(meant.doubleValue()) + "?"
                            : ""));
        }
        return value;
    }

    /**
     * An amount of money that is not negative, such as 10000, 1,000,000 or 50k.
     *
     * @param option what stands before the amount in a message: {@code --threshold}, or {@code --threshold fraud=}
     * @param warnings told if a point may mark thousands, as in 10.000
     */
    static double amount(String option, String given, Consumer<String> warnings) {
        String typed = option + (option.endsWith("=") ? "" : " ") + given;
        String rule = "a number that is not negative";
        double value = OptionNumbers.amount(typed, given, rule, warnings);
        if (value < 0 || value >= LARGEST_AMOUNT) {
            throw new BadInputException(typed + ": must be " + (value < 0 ? rule : "below 1e30"));
        }
        return value;
    }

    static OptionalDouble positive(String option, @Nullable String given) {
        return given == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(number(option, given, value -> value > 0, "a number above 0"));
    }

    static int whole(String option, String given, int least, int most) {
        return OptionNumbers.count(given)
                .filter(count -> count >= least && count <= most)
                .orElseThrow(() -> new BadInputException(
                        option + " " + given + ": must be a whole number from " + least + " to " + most))
                .intValue();
    }
}
