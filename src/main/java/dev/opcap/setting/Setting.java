package dev.opcap.setting;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A choice that a user can make, for messages that say how to get past a problem. Each front end has its own way to make
 * it: a flag, or a method of the options. So a message names the setting, as in {@code `date-order`}, and a front end
 * may put its own name in that place.
 */
public enum Setting {
    AMOUNT,
    CELL,
    CORRELATION,
    COUNTS,
    CURRENCY,
    DATE,
    DATE_ORDER,
    DECIMAL,
    DELIMITER,
    DEPENDENCE,
    ENCODING,
    EVENT,
    EXACT,
    EXCHANGE_RATE,
    FREQUENCY,
    FROM,
    HEADER_LINE,
    INFLATION,
    LEVY_FIT,
    LOSS_SIGN,
    MAX,
    MAX_SCENARIOS,
    METHOD,
    MODEL_FROM,
    OVERWRITE,
    PAIRED,
    PRECISION,
    RECOVERY,
    RESUME,
    ROUNDING,
    ROWS_OUT,
    SCENARIO,
    SET,
    SEVERITY,
    SHEET,
    SHOCK,
    SHOCK_PENALTY,
    SKIP_UNREADABLE,
    SPLICE,
    SWEEP,
    THRESHOLD,
    THRESHOLD_COLUMN,
    THRESHOLD_ON,
    TO,
    WIDE,
    YEARS;

    /** A front end's names for the settings. */
    public interface Naming {
        /** Leaves each mention as it is, for Java callers. */
        Naming UNCHANGED = Setting::toString;

        String of(Setting setting);

        /** The message with these names. What it quotes is a user's text, and stays as it is. */
        default String reword(String message) {
            return MENTION.matcher(message)
                    .replaceAll(found -> Matcher.quoteReplacement(Optional.ofNullable(BY_MENTION.get(found.group()))
                            .map(this::of)
                            .orElse(found.group())));
        }

        default List<String> reword(List<String> messages) {
            return messages.stream().map(this::reword).toList();
        }
    }

    private static final Pattern MENTION = Pattern.compile("\"[^\"\\n]*\"|`[a-z-]+`");

    private static final Map<String, Setting> BY_MENTION =
            Stream.of(values()).collect(Collectors.toUnmodifiableMap(Setting::toString, setting -> setting));

    /** The name without its marks: date-order. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String toString() {
        return "`" + key() + "`";
    }
}
