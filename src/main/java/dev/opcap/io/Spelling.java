package dev.opcap.io;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The ways in which people write the same number or keyword. */
public final class Spelling {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s_\u2010-\u2014-]+");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

    private Spelling() {}

    /** A {@link TypedNumber}'s value; empty if it has none, or is ambiguous. */
    public static Optional<BigDecimal> number(String text) {
        return TypedNumber.of(text).filter(number -> !number.isAmbiguous()).map(TypedNumber::value);
    }

    /** What is the same in "Lévy Clayton", "levy_clayton" and "levy-clayton". */
    public static String keyword(String text) {
        if (text.chars().allMatch(c -> c >= 'a' && c <= 'z')) {
            return text;
        }
        String bare = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        return SEPARATORS.matcher(bare.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
