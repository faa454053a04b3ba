package dev.opcap.losses.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Text as people type it, and as messages quote it. */
public final class Words {
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}|\u001b\\[[\\d;]*m");
    private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\p{Cc}]+");
    private static final Pattern ACCENTS = Pattern.compile("\\p{InCombiningDiacriticalMarks}");
    private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
    private static final int FULL_WIDTH_OFFSET = 0xfee0;
    private static final int LONGEST_QUOTE = 60;

    private Words() {}

    /** One line with single spaces, with accents composed and full-width characters narrowed. */
    public static String tidy(String text) {
        if (isTidy(text)) {
            return text;
        }
        char[] chars = Normalizer.normalize(text, Normalizer.Form.NFC).toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = chars[i] >= '\uff01' && chars[i] <= '\uff5e' ? (char) (chars[i] - FULL_WIDTH_OFFSET) : chars[i];
        }
        return SPACES.matcher(INVISIBLE.matcher(new String(chars)).replaceAll(""))
                .replaceAll(" ")
                .strip();
    }

    private static boolean isTidy(String text) {
        char previous = ' ';
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean plain = (c > ' ' && c < 0x7f) || (c >= 'À' && c <= 'ž') || c == '€' || c == '£';
            if (!plain && (c != ' ' || previous == ' ')) {
                return false;
            }
            previous = c;
        }
        return text.isEmpty() || previous != ' ';
    }

    /** "Année_de perte" and "AnnéeDePerte" are both "annee de perte". */
    public static String of(String text) {
        return plain(HUMP.matcher(tidy(text)).replaceAll(" "));
    }

    /** In small letters, with a space for any punctuation and without accents. */
    public static String plain(String text) {
        String bare =
                ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
        return PUNCTUATION
                .matcher(Normalizer.normalize(bare, Normalizer.Form.NFC).toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip();
    }

    /** Only the letters and digits. */
    public static String key(String text) {
        return plain(tidy(text)).replace(" ", "");
    }

    public static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isDigit(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    public static String quote(String text) {
        return "\"" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "\"";
    }

    /** As it would be typed in a shell. */
    public static String argument(String text) {
        return text.matches("[\\p{L}\\p{N}_.,/=:+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : noun.endsWith("s") ? "es" : "s");
    }

    public static String number(double value) {
        return new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString();
    }

    public static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
