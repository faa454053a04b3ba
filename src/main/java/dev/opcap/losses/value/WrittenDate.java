package dev.opcap.losses.value;

import dev.opcap.io.BadInputException;
import java.time.LocalDate;
import java.time.Month;
import java.time.chrono.IsoChronology;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date as it is written, before the file's order of day, month and year is known.
 *
 * <p>It has the day under each order that gives one. A month or a year stands at its first day.
 */
public record WrittenDate(
        @Nullable LocalDate dayFirst,
        @Nullable LocalDate monthFirst,
        @Nullable LocalDate yearFirst,
        DatePrecision kind) {
    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
    private static final long NANOS_A_DAY = 86_400_000_000_000L;
    private static final int LAST_SERIAL = 73_050;
    private static final int LONGEST = 60;

    private static final Pattern TIME = Pattern.compile("(T|[ ,:_]+)\\d{1,2}:\\d\\d(:\\d\\d([.,]\\d+)?)?"
            + "( ?[AaPp]\\.?[Mm]\\.?)?( ?(Z|[A-Z]{2,4}|Uhr))?( ?[+-]\\d\\d(:?\\d\\d)?)?");
    private static final Pattern TOKEN = Pattern.compile("\\d+|[a-z]+");
    private static final Pattern ALLOWED = Pattern.compile("\\p{Alnum}[\\p{L}\\d ./,'‐‑–-]*");
    private static final String DAYS =
            "\\d\\d?(?:st|nd|rd|th|er|\\.)?(?:(?: ?[-‐‑–/&,] ?| (?:to|and|bis|au|al|a|et|y|e|t/m) )\\d\\d?(?:st|nd|rd|th|\\.)?)?";
    private static final Pattern WITHOUT_YEAR =
            Pattern.compile(DAYS + "[ -]?(?:de |of )?(\\p{L}+)\\.?|(\\p{L}+)\\.? ?(?!\\d\\d?(?:\\p{L}{2})?,)" + DAYS);
    private static final Pattern MONTH_NUMBER = Pattern.compile("0?[1-9]|1[0-2]");
    private static final Pattern IN_FIGURES_WITHOUT_YEAR =
            Pattern.compile("\\d\\d?(/|\\.?[-–]\\d\\d?[./]|\\.(?=\\d+\\.))(" + MONTH_NUMBER + ")\\.?");

    /** A range such as 15-16 Apr 2021 stands at its first day. */
    private static final Pattern LAST_OF_DAYS =
            Pattern.compile("(?<=^\\d{1,2}) ?[-‐‑–] ?\\d\\d?(?= ?\\p{L}+[ .,-]{0,2}\\d{4}$)");

    private static final Pattern FILLER =
            Pattern.compile("st|nd|rd|th|er|of|de|fy|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?");

    /** In English, German, French, Spanish, Italian, Dutch, Portuguese and the Scandinavian languages. */
    private static final List<String> MONTHS = List.of(
            " january januari janner janvier enero gennaio janeiro",
            " february februari fevrier febrero febbraio fevereiro",
            " march marz maerz mrz mars marzo maart mrt marco marts",
            " april avril abril aprile",
            " may mai mayo maggio mei maio maj",
            " june juni juin junio giugno junho",
            " july juli juillet julio luglio julho",
            " august aout agosto augustus augusti",
            " september septembre septiembre settembre setembro",
            " october oktober octobre octubre ottobre outubro",
            " november novembre noviembre novembro",
            " december dezember decembre diciembre dicembre dezembro desember");

    public enum DatePrecision {
        DAY,
        /** A spreadsheet's count of days. */
        SERIAL,
        MONTH,
        QUARTER,
        YEAR,
        /** Such as 2012/13. It stands at 1 July, since a file does not say when its year starts. */
        FISCAL_YEAR;

        /** How many months such a date covers; 0 for a day. */
        public int months() {
            return switch (this) {
                case DAY, SERIAL -> 0;
                case MONTH -> 1;
                case QUARTER -> 3;
                case YEAR, FISCAL_YEAR -> 12;
            };
        }
    }

    /** The first or the last day of what the start or the end of a period names, such as 2020. */
    public static LocalDate bound(String option, String text, Optional<DateOrder> order, boolean last) {
        WrittenDate date = parse(withoutTime(Words.tidy(text)));
        Set<LocalDate> days =
                date == null ? Set.of() : order.map(date::under).map(Set::of).orElse(date.readings());
        if (date == null || days.size() != 1) {
            throw new BadInputException(option + " " + text + ": "
                    + (days.isEmpty() ? "is not a date" : "can be read in more than one way")
                    + "; write it as 2021-03-04, 2021-03 or 2021");
        }
        LocalDate first = days.iterator().next();
        return last ? date.lastDay(first) : first;
    }

    public @Nullable LocalDate under(DateOrder order) {
        return order == DateOrder.DMY ? dayFirst : order == DateOrder.MDY ? monthFirst : yearFirst;
    }

    /** The different days that it may be. */
    public Set<LocalDate> readings() {
        return Stream.of(dayFirst, monthFirst, yearFirst)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    public boolean fitsEveryOrder() {
        return dayFirst != null && monthFirst != null && yearFirst != null;
    }

    /** Whether it is the same day under every order. */
    public boolean isSettled() {
        return yearFirst != null && yearFirst.equals(dayFirst) && yearFirst.equals(monthFirst);
    }

    LocalDate lastDay(LocalDate first) {
        return kind.months() == 0 ? first : first.plusMonths(kind.months()).minusDays(1);
    }

    /** Drops the time of day, so that the rows of one day have the same text. No time zone moves a date. */
    public static String withoutTime(String text) {
        if (text.length() > LONGEST) {
            return text;
        }
        int colon = text.indexOf(':');
        if (colon >= 0) {
            return endsInClock(text, colon)
                    ? text.substring(0, colon - 3)
                    : TIME.matcher(text).replaceFirst("");
        }
        if (text.length() > 6 && isDigits(text, 0, 5) && ".,".indexOf(text.charAt(5)) >= 0) {
            return isDigits(text, 6, text.length()) ? text.substring(0, 5) : text;
        }
        // Spark gives pandas' timestamps as nanoseconds since 1970.
        if ((text.length() == 18 || (text.length() == 19 && text.charAt(0) < '9'))
                && isDigits(text, 0, text.length())) {
            return LocalDate.ofEpochDay(Long.parseLong(text) / NANOS_A_DAY).toString();
        }
        return text;
    }

    /** The usual time, " 14:30" or "T14:30:00" after a digit, which needs no pattern. */
    private static boolean endsInClock(String text, int colon) {
        int rest = text.length() - colon;
        return colon >= 4
                && isDigits(text, colon - 4, colon - 3)
                && " T".indexOf(text.charAt(colon - 3)) >= 0
                && (rest == 3 || (rest == 6 && text.charAt(colon + 3) == ':' && isDigits(text, colon + 4, colon + 6)))
                && isDigits(text, colon - 2, colon)
                && isDigits(text, colon + 1, colon + 3);
    }

    /** Null if the text is a date under no order. 2011/12 is a month here, and a year to {@link #fiscalYear}. */
    public static @Nullable WrittenDate parse(String text) {
        WrittenDate usual = ofTenCharacters(text);
        return usual != null ? usual : ofAnyForm(text);
    }

    private static @Nullable WrittenDate ofAnyForm(String text) {
        if (text.length() > LONGEST || !hasDigitsOfDate(text) || lacksYear(text)) {
            return null;
        }
        WrittenDate part = PartsOfYears.quarter(text);
        WrittenDate fiscal = fiscalYear(text);
        if (part != null || (fiscal != null && text.chars().anyMatch(Character::isLetter))) {
            return part != null ? part : fiscal;
        }
        WrittenDate date = ALLOWED.matcher(text).matches()
                ? ofWords(LAST_OF_DAYS.matcher(text).replaceFirst(""))
                : null;
        return date != null ? date : fiscal != null ? fiscal : PartsOfYears.shortYear(text);
    }

    /** A quick test that names and identifiers fail: every date has two digits or more, and none has nine in a row. */
    private static boolean hasDigitsOfDate(String text) {
        int digits = 0;
        int run = 0;
        for (int i = 0; i < text.length() && run < 9; i++) {
            run = isDigits(text, i, i + 1) ? run + 1 : 0;
            digits += Math.min(run, 1);
        }
        return digits >= 2 && run < 9;
    }

    /** Null unless the text names two years that follow each other, as in FY2012/13 or 2012-2013. */
    public static @Nullable WrittenDate fiscalYear(String text) {
        return PartsOfYears.fiscalYear(text);
    }

    /** A year of four digits and a month's number or name as one text; empty if they are not that. */
    public static Optional<String> inMonth(String year, String month) {
        boolean valid = year.length() == 4
                && isDigits(year, 0, 4)
                && (MONTH_NUMBER.matcher(month).matches() || month(Words.plain(month)) > 0);
        return valid ? Optional.of(month + "/" + year) : Optional.empty();
    }

    /** Whether the text names a day or a range of days in a month, but no year: 15 Apr, April 15-16, 15.04. or 15-16/4. */
    public static boolean lacksYear(String text) {
        Matcher found = WITHOUT_YEAR.matcher(text);
        return found.matches()
                ? month(Words.plain(found.group(found.group(1) != null ? 1 : 2))) > 0
                : IN_FIGURES_WITHOUT_YEAR.matcher(text).matches();
    }

    /** 2021-03-14 or 14.03.2021, as most files have thousands of, without a pattern. Null for any other text. */
    private static @Nullable WrittenDate ofTenCharacters(String text) {
        if (text.length() != 10) {
            return null;
        }
        boolean yearFirst = text.charAt(4) < '0';
        char mark = text.charAt(yearFirst ? 4 : 2);
        int year = number(text, yearFirst ? 0 : 6, 4);
        int first = number(text, yearFirst ? 5 : 0, 2);
        int second = number(text, yearFirst ? 8 : 3, 2);
        if (mark < '-' || mark > '/' || text.charAt(yearFirst ? 7 : 5) != mark) {
            return null;
        }
        LocalDate monthFirst = day(year, first, second);
        return yearFirst
                ? inAnyOrder(DatePrecision.DAY, monthFirst)
                : of(day(year, second, first), monthFirst, null, DatePrecision.DAY);
    }

    /** −1 unless so many digits stand there. */
    private static int number(String text, int from, int digits) {
        int value = 0;
        for (int i = from; i < from + digits && value >= 0; i++) {
            int digit = text.charAt(i) - '0';
            value = digit < 0 || digit > 9 ? -1 : 10 * value + digit;
        }
        return value;
    }

    private static @Nullable WrittenDate ofWords(String text) {
        if (text.matches("\\d+(\\.0+)?")) {
            return ofNumber(text.replaceFirst("\\..*", ""));
        }
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (String token : TOKEN.matcher(Words.plain(text))
                .results()
                .map(MatchResult::group)
                .toList()) {
            if (isDigits(token, 0, token.length()) && token.length() <= 4) {
                numbers.add(token);
            } else if (month == 0 && month(token) > 0) {
                month = month(token);
            } else if (!FILLER.matcher(token).matches()) {
                return null;
            }
        }
        if (month > 0) {
            return withMonthName(numbers, String.valueOf(month));
        }
        return text.matches("\\d+[.,]\\d+") ? null : ofNumbers(numbers);
    }

    private static @Nullable WrittenDate ofNumber(String digits) {
        return switch (digits.length()) {
            case 4 -> inAnyOrder(DatePrecision.YEAR, digits.charAt(0) <= '2' ? day(digits, "1", "1") : null);
            case 5 ->
                inAnyOrder(
                        DatePrecision.SERIAL,
                        Integer.parseInt(digits) <= LAST_SERIAL && digits.charAt(0) != '0'
                                ? SERIAL_ZERO.plusDays(Integer.parseInt(digits))
                                : null);
            case 6 ->
                digits.matches("(19|20).*") ? ofNumbers(List.of(digits.substring(0, 4), digits.substring(4))) : null;
            case 8 ->
                digits.matches("(19|20)..[01].*")
                        ? inAnyOrder(
                                DatePrecision.DAY,
                                day(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6)))
                        : digits.matches("....(19|20)..")
                                ? ofNumbers(
                                        List.of(digits.substring(0, 2), digits.substring(2, 4), digits.substring(4)))
                                : null;
            default -> null;
        };
    }

    private static @Nullable WrittenDate withMonthName(List<String> numbers, String month) {
        if (numbers.size() == 1 && numbers.get(0).length() == 4) {
            return inAnyOrder(DatePrecision.MONTH, day(numbers.get(0), month, "1"));
        }
        if (numbers.size() != 2) {
            return null;
        }
        LocalDate yearFirst = day(numbers.get(0), month, numbers.get(1));
        LocalDate yearLast = day(numbers.get(1), month, numbers.get(0));
        if (yearFirst == null || yearLast == null) {
            return inAnyOrder(DatePrecision.DAY, yearFirst == null ? yearLast : yearFirst);
        }
        return new WrittenDate(yearLast, yearLast, yearFirst, DatePrecision.DAY);
    }

    private static @Nullable WrittenDate ofNumbers(List<String> parts) {
        if (parts.size() == 1 && parts.get(0).length() == 4) {
            return ofNumber(parts.get(0));
        }
        if (parts.size() == 2 && (parts.get(0).length() == 4) != (parts.get(1).length() == 4)) {
            int year = parts.get(0).length() == 4 ? 0 : 1;
            return inAnyOrder(DatePrecision.MONTH, day(parts.get(year), parts.get(1 - year), "1"));
        }
        if (parts.size() != 3) {
            return null;
        }
        LocalDate yearFirst = day(parts.get(0), parts.get(1), parts.get(2));
        if (parts.get(0).length() == 4) {
            return inAnyOrder(DatePrecision.DAY, yearFirst);
        }
        return of(
                day(parts.get(2), parts.get(1), parts.get(0)),
                day(parts.get(2), parts.get(0), parts.get(1)),
                yearFirst,
                DatePrecision.DAY);
    }

    private static @Nullable WrittenDate of(
            @Nullable LocalDate dayFirst,
            @Nullable LocalDate monthFirst,
            @Nullable LocalDate yearFirst,
            DatePrecision kind) {
        return dayFirst == null && monthFirst == null && yearFirst == null
                ? null
                : new WrittenDate(dayFirst, monthFirst, yearFirst, kind);
    }

    static @Nullable WrittenDate inAnyOrder(DatePrecision kind, @Nullable LocalDate day) {
        return of(day, day, day, kind);
    }

    /** Two digits are a year from 1950 to 2049. */
    static @Nullable LocalDate day(String yearDigits, String monthDigits, String dayDigits) {
        int year = Integer.parseInt(yearDigits);
        int century = yearDigits.length() != 2 ? 0 : year < 50 ? 2000 : 1900;
        return day(century + year, Integer.parseInt(monthDigits), Integer.parseInt(dayDigits));
    }

    /** The years 0001 and 9999 are how databases say "no date". */
    private static @Nullable LocalDate day(int year, int month, int day) {
        return year >= 1000
                        && year < 9999
                        && month >= 1
                        && month <= 12
                        && day >= 1
                        && day <= Month.of(month).length(IsoChronology.INSTANCE.isLeapYear(year))
                ? LocalDate.of(year, month, day)
                : null;
    }

    /** From 1; 0 unless the word starts the name of just one month. */
    private static int month(String word) {
        int[] months = IntStream.range(0, MONTHS.size())
                .filter(i -> word.length() >= 3 && MONTHS.get(i).contains(" " + word))
                .toArray();
        return months.length == 1 ? months[0] + 1 : 0;
    }

    private static boolean isDigits(String text, int from, int to) {
        for (int i = from; i < to; i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }
}
