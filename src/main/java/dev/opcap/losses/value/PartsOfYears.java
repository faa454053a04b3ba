package dev.opcap.losses.value;

import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates as accounts write them: fiscal years and quarters. */
final class PartsOfYears {
    /** Fiscal year, in the languages whose months are known. */
    private static final String FISCAL =
            "(?:fy|f\\.y\\.|(?:fiscal|financial)(?: year)?|year|gj|wj|gesch(?:ä|ae)ftsjahr|af|exercice"
                    + "|ejercicio|esercizio|exerc[ií]cio|bj|boekjaar)[ '’.-]{0,2}";

    private static final Pattern TWO_YEARS = Pattern.compile("(?iu)(?<word>" + FISCAL
            + ")?(?<first>(?:19|20)?\\d\\d) ?[-‐‑–/_] ?(?<second>(?:19|20)?\\d\\d)(?<after> ?fy)?");
    private static final Pattern ONE_YEAR = Pattern.compile("(?iu)" + FISCAL + "((?:19|20)?\\d\\d)");
    private static final Pattern QUARTER = Pattern.compile(
            "(?i)(?:[qtk]([1-4])|([1-4])[qt])[ ./-]?((?:19|20)\\d\\d)|((?:19|20)\\d\\d)[ ./-]?[qtk]([1-4])");

    private PartsOfYears() {}

    static @Nullable WrittenDate fiscalYear(String text) {
        Matcher found = TWO_YEARS.matcher(text);
        if (!found.matches()) {
            return null;
        }
        String first = found.group("first");
        String second = found.group("second");
        boolean plain = first.length() == 4 || found.group("word") != null || found.group("after") != null;
        LocalDate start = WrittenDate.day(first, "7", "1");
        return plain && start != null && String.valueOf(start.getYear() + 1).endsWith(second)
                ? WrittenDate.inAnyOrder(WrittenDate.DatePrecision.FISCAL_YEAR, start)
                : null;
    }

    /** FY13 is the year 2013. */
    static @Nullable WrittenDate shortYear(String text) {
        Matcher found = ONE_YEAR.matcher(text);
        return found.matches()
                ? WrittenDate.inAnyOrder(WrittenDate.DatePrecision.YEAR, WrittenDate.day(found.group(1), "1", "1"))
                : null;
    }

    static @Nullable WrittenDate quarter(String text) {
        Matcher found = QUARTER.matcher(text);
        if (!found.matches()) {
            return null;
        }
        boolean yearLast = found.group(3) != null;
        int quarter = Integer.parseInt(found.group(!yearLast ? 5 : found.group(1) != null ? 1 : 2));
        return WrittenDate.inAnyOrder(
                WrittenDate.DatePrecision.QUARTER,
                WrittenDate.day(found.group(yearLast ? 3 : 4), String.valueOf(3 * quarter - 2), "1"));
    }
}
