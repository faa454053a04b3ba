package dev.opcap.losses.intake;

import dev.opcap.losses.value.Words;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The words with which tables mark their totals. */
final class TotalLabels {
    private static final String SUM =
            "(grand |sub ?|sous )?totals?( general)?|sum|summa|summe|gesamt(summe|ergebnis)?|insgesamt|zwischensumme"
                    + "|somme|suma|(sub|sub |eind)?(totale|totaal)|totalt|totaux|i alt|итого|всего|合计|合計|小计|小計";
    private static final Pattern ALONE = Pattern.compile(SUM);
    private static final Pattern WITH_NUMBER = Pattern.compile("(" + SUM + ")( \\d[\\d ]*)?|\\d[\\d ]* (" + SUM + ")");
    private static final Pattern NAMED = Pattern.compile("(?:" + SUM
            + ")(?: (?:(?:for|of|fur|de) )?(?<after>.{1,60}))?|(?<before>.{1,60}?) (?:" + SUM + "|ergebnis)");
    private static final Pattern NEVER_A_LOSS =
            Pattern.compile(".*\\b((grand|sub|sous) ?total\\w*|zwischensumme|gesamtergebnis|eindtotaal)\\b.*");
    private static final Pattern OTHER_SUMMARY = Pattern.compile("(average|mean|count)( .{1,40})?");

    /** How those words start, which spares nearly every row the patterns. */
    private static final List<String> STARTS =
            List.of("tot", "sum", "sub", "som", "sou", "gra", "ges", "ins", "zwi", "ein", "i a");

    /** Of a label that stands alone. */
    static final int LONGEST = 24;

    private TotalLabels() {}

    /** "Total", "Subtotal" or "Total 2021". */
    static boolean isAlone(String text) {
        if (text.length() < 2 || text.length() > LONGEST) {
            return false;
        }
        char first = text.charAt(0);
        boolean may = first > 'ž' || (first <= '9' ? text.charAt(text.length() - 1) > '9' : startsLikeSum(text));
        return may
                && mentionsSum(text)
                && WITH_NUMBER.matcher(Words.plain(text)).matches();
    }

    private static boolean startsLikeSum(String text) {
        return text.length() > 2
                && (text.charAt(1) > '9' || text.charAt(1) == ' ')
                && text.charAt(2) > '9'
                && STARTS.contains(text.substring(0, 3).toLowerCase(Locale.ROOT));
    }

    /** A quick test, which every label passes. */
    static boolean mentionsSum(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.contains("tota")
                || lower.contains("sum")
                || lower.contains("gesamt")
                || lower.contains("somme")
                || lower.contains("ergebnis")
                || lower.equals("i alt")
                || (!lower.isEmpty() && lower.charAt(0) > 'ž');
    }

    /** What a label sums: "retail" for "Retail total", "" for "Total", and null for text that is no label. */
    static @Nullable String subject(String text) {
        String plain = Words.plain(text);
        Matcher found = NAMED.matcher(plain);
        if (ALONE.matcher(plain).matches()) {
            return "";
        }
        return !found.matches()
                ? null
                : Objects.requireNonNullElse(
                        found.group("before"), Objects.requireNonNullElse(found.group("after"), ""));
    }

    /** "Total" may be a kind of damage, but "Subtotal" is not. */
    static boolean isNeverALoss(String text) {
        return NEVER_A_LOSS.matcher(Words.plain(text)).matches();
    }

    /** A figure that is no sum, such as "Average". */
    static boolean isOtherSummary(String text) {
        return OTHER_SUMMARY.matcher(Words.plain(text)).matches();
    }
}
