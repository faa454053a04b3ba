package dev.opcap.cli.option;

import dev.opcap.io.BadInputException;
import dev.opcap.io.TypedNumber;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the numbers of options that set nothing in a model. Messages start with {@code given}: the option as typed. */
public final class OptionNumbers {
    private OptionNumbers() {}

    /** A number with one reading. The rule says what it must be, such as "a number above 0". */
    public static TypedNumber read(String given, String text, String rule) {
        TypedNumber number = TypedNumber.of(text)
                .filter(typed -> Double.isFinite(typed.value().doubleValue()))
                .orElseThrow(() -> new BadInputException(given + ": must be " + rule + TypedNumber.adviceOn(text)));
        if (number.isAmbiguous()) {
            throw new BadInputException(given + ": must be " + rule + ", and " + number.twoReadings());
        }
        return number;
    }

    /** An amount of money, with a warning if its point may mark thousands. */
    public static double amount(String given, String text, String rule, Consumer<String> warnings) {
        TypedNumber number = read(given, text, rule);
        if (number.isPercentage()) {
            throw new BadInputException(given + ": must be " + rule + ", not a percentage");
        }
        if (number.inThousands().isPresent()) {
            warnings.accept(given + " " + number.thousandsDoubt());
        }
        return number.value().doubleValue();
    }

    /** A whole number, in which a point or comma before three digits can only mark thousands. */
    public static Optional<Long> count(String text) {
        return TypedNumber.of(text)
                .flatMap(TypedNumber::asCount)
                .filter(count -> count.compareTo(BigDecimal.valueOf(count.longValue())) == 0)
                .map(BigDecimal::longValue);
    }
}
