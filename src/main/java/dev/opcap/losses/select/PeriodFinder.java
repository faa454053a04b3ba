package dev.opcap.losses.select;

import dev.opcap.fit.input.LossHistory.ObservationPeriod;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.value.Words;
import dev.opcap.losses.value.WrittenDate.DatePrecision;
import dev.opcap.setting.Setting;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Stream;

/**
 * The observation period, by which every rate is divided. An end that is not given is that of the calendar year of the
 * outermost event, or of its month if the records plainly start or stop within the year.
 */
public final class PeriodFinder {
    private static final int A_MONTH = 31;
    private static final int A_YEAR = 366;

    /** With n dates at random, the wait before the first is twice the longest gap with probability 2/(n(n + 1)). */
    private static final int FEWEST_DATES_TO_CUT = 24;

    /** An empty stretch that is less likely than the first ends the period, and one less likely than the second is reported. */
    private static final double PLAIN = 1e-3;

    private static final double DOUBTFUL = 5e-3;

    /** Two empty ends are just what fiscal years leave, so they are reported at so many times that chance. */
    private static final double BOTH_ENDS_WEIGHT = 4;

    /** A gap of this many mean gaps has probability e^−15. */
    private static final int STRAY_GAP = 15;

    private static final int FEWEST_DATES_TO_DOUBT = 4;
    private static final int FEWEST_DATES_TO_JUDGE = 6;

    private final EventGatherer events;
    private final LossFileOptions.LossFilter given;
    private final DatePrecision precision;
    private final Findings findings;
    private boolean hasStrays;

    public PeriodFinder(
            EventGatherer events, LossFileOptions.LossFilter given, DatePrecision precision, Findings findings) {
        this.events = events;
        this.given = given;
        this.precision = precision;
        this.findings = findings;
    }

    public ObservationPeriod find() {
        NavigableMap<Integer, Integer> all = events.byDay();
        given.from().ifPresent(from -> checkWhole(Setting.FROM, from, from));
        given.to().ifPresent(to -> checkWhole(Setting.TO, to, to.plusDays(1)));
        NavigableMap<Integer, Integer> inside = all.subMap(
                given.from().map(PeriodFinder::day).orElse(Integer.MIN_VALUE), true,
                given.to().map(PeriodFinder::day).orElse(Integer.MAX_VALUE), true);
        if (inside.isEmpty()) {
            throw findings.fatal(
                    0,
                    "has no loss within " + Setting.FROM + " and " + Setting.TO + "; its dates run from "
                            + date(all.firstKey()) + " to " + date(all.lastKey()));
        }
        if (all.size() == 1
                && precision == DatePrecision.DAY
                && all.firstEntry().getValue() > 1) {
            findings.warn(
                    "Every row has the date " + date(all.firstKey()) + ". Check that it is the date of the losses.");
        }
        DateSpread spread = new DateSpread(inside, precision);
        LocalDate from = given.from()
                .orElse(
                        yearsOnly()
                                ? date(inside.firstKey())
                                : date(inside.firstKey()).withDayOfYear(1));
        LocalDate to = given.to()
                .orElse(
                        yearsOnly()
                                ? spread.outermostMonth(false)
                                : date(inside.lastKey()).with(TemporalAdjusters.lastDayOfYear()));
        ObservationPeriod assumed = given.years().isPresent()
                ? ofLength(given.years().get(), from, inside)
                : new ObservationPeriod(from, to, yearsOnly());
        ObservationPeriod period = new ObservationPeriod(
                end(true, assumed, inside, spread), end(false, assumed, inside.descendingMap(), spread), yearsOnly());
        findings.stopIfProblems();
        warnOfGap(spread, period);
        return period;
    }

    private boolean yearsOnly() {
        return precision.months() == 12;
    }

    private void checkWhole(Setting option, LocalDate given, LocalDate start) {
        int firstMonth = precision == DatePrecision.FISCAL_YEAR ? 7 : 1;
        if (precision.months() > 0
                && (start.getDayOfMonth() != 1 || (start.getMonthValue() - firstMonth) % precision.months() != 0)) {
            String unit = Words.lower(precision).replace('_', ' ');
            throw findings.fatal(
                    0,
                    "gives only the " + unit + " of each loss, so " + option + " " + given
                            + " cannot split one; give it a whole " + unit
                            + (precision == DatePrecision.FISCAL_YEAR ? ", as in FY2012/13" : ""));
        }
    }

    /** A period of a given length that holds every date. It starts with a year or else a month, if it can. */
    private ObservationPeriod ofLength(double years, LocalDate usualStart, NavigableMap<Integer, Integer> days) {
        long months = (long) Math.floor(12 * years + 1e-9);
        long rest = Math.round((12 * years - (double) months) * 365.25 / 12);
        LocalDate first = date(days.firstKey());
        Stream<LocalDate> starts = given.to().isPresent()
                ? Stream.of(given.to().get().plusDays(1).minusMonths(months).minusDays(rest))
                : given.from().map(Stream::of).orElseGet(() -> Stream.of(usualStart, first.withDayOfMonth(1), first));
        return starts.map(from -> new ObservationPeriod(
                        from, given.to().orElse(from.plusMonths(months).plusDays(rest - 1)), yearsOnly()))
                .filter(period -> day(period.from()) <= days.firstKey()
                        && day(period.to()) >= days.lastKey()
                        && (!yearsOnly() || years % 1 == 0))
                .findFirst()
                .orElseThrow(() -> findings.fatal(
                        0,
                        "has dates from " + first + " to " + date(days.lastKey()) + ", which " + Setting.YEARS + " "
                                + Words.number(years) + " does not fit. Give " + Setting.FROM + " and " + Setting.TO
                                + ", or " + Setting.DATE + " none to ignore the dates"));
    }

    /**
     * One end of the period: the assumed one, unless the records plainly stop short of it.
     *
     * @param inward the days, starting from this end
     */
    private LocalDate end(
            boolean atStart, ObservationPeriod assumed, NavigableMap<Integer, Integer> inward, DateSpread spread) {
        Setting option = atStart ? Setting.FROM : Setting.TO;
        LocalDate end = atStart ? assumed.from() : assumed.to();
        boolean stated = given.years().isPresent() || (atStart ? given.from() : given.to()).isPresent();
        int wait = Math.abs(inward.firstKey() - day(end));
        double chance = chanceOfEmptyEnd(atStart, assumed, spread);
        boolean empty = chance < PLAIN
                || (!yearsOnly()
                        && spread.dates() >= FEWEST_DATES_TO_CUT
                        && wait > Math.max(2 * spread.longestGap(), A_MONTH));
        String outermost = (atStart ? "The first" : "The last") + " loss is on " + date(inward.firstKey());
        if (stated) {
            if (empty) {
                findings.warn(outermost + ", " + wait + " days from "
                        + (given.years().isPresent() ? "that end of the period," : option) + " " + end
                        + ". If losses were not being recorded in between, the rates are too low.");
            }
            return end;
        }
        checkStrays(option, List.copyOf(inward.keySet()), inward);
        LocalDate ofMonth = spread.outermostMonth(atStart);
        if (empty && (atStart ? ofMonth.isAfter(end) : ofMonth.isBefore(end))) {
            findings.warn(outermost + ", so the records seem to cover only part of that year, and the period is cut at "
                    + ofMonth + ". To count the whole year, use " + option + " " + end.getYear() + ".");
            return ofMonth;
        }
        if (chance < DOUBTFUL) {
            findings.warn(outermost + ", but the period was taken to " + (atStart ? "start" : "end") + " on " + end
                    + ". If losses were not being recorded in between, the rates are too low; give " + option + " "
                    + ofMonth + ".");
        }
        return end;
    }

    /**
     * The chance that events at random leave this end as empty, alone or with the other. It is 1 for a stretch like those
     * between the dates, as a season would leave, and never plain for one that is not twice as long.
     */
    private static double chanceOfEmptyEnd(boolean atStart, ObservationPeriod period, DateSpread spread) {
        double days = day(period.to()) + 1.0 - day(period.from());
        long own = spread.emptyDays(atStart ? period.from() : period.to(), atStart);
        long other = spread.emptyDays(atStart ? period.to() : period.from(), !atStart);
        if (own <= A_MONTH || (spread.dates() < FEWEST_DATES_TO_JUDGE && spread.draws() < 2 * FEWEST_DATES_TO_JUDGE)) {
            return 1;
        }
        double gap = spread.longestGap();
        double alone = spread.chanceOfEmpty((double) own, days);
        double both = other > A_MONTH ? spread.chanceOfEmptyEnds((double) (own + other), days) : 1;
        double plain = Math.min(own > 2 * gap ? alone : 1, own + other > 2 * gap ? both : 1);
        double doubtful =
                Math.min(own > gap || period.yearsOnly() ? alone : 1, own + other > gap ? both / BOTH_ENDS_WEIGHT : 1);
        return spread.dates() >= FEWEST_DATES_TO_JUDGE && plain < PLAIN
                ? plain
                : Math.max(doubtful, period.yearsOnly() ? 0 : PLAIN);
    }

    /** As where the file or the sheet of one year is missing. */
    private void warnOfGap(DateSpread spread, ObservationPeriod period) {
        double empty = spread.longestGap() - 30.5 * precision.months();
        double days = day(period.to()) + 1.0 - day(period.from());
        boolean oneDateAYear = spread.longestGap() <= A_YEAR && spread.dates() <= days / A_YEAR + 1;
        if (!hasStrays
                && !oneDateAYear
                && empty >= A_YEAR - 3
                && (findings.lines().hasSeveral() || spread.chanceOfGap(empty, days) < PLAIN)) {
            findings.warn("There is no loss between " + spread.beforeGap() + " and "
                    + spread.beforeGap().plusDays(spread.longestGap())
                    + ". If the records of that time are missing, the rates are too low.");
        }
    }

    /** One mistyped year would stretch the period, and so shrink every rate. */
    private void checkStrays(Setting option, List<Integer> days, NavigableMap<Integer, Integer> counts) {
        long total = counts.values().stream().mapToLong(Integer::longValue).sum();
        long outer = 0;
        for (int i = 1; i + FEWEST_DATES_TO_DOUBT <= days.size(); i++) {
            outer += counts.getOrDefault(days.get(i - 1), 0);
            if (outer > Math.max(total / 50, 2) && i > 1) {
                return;
            }
            int gap = gap(days, i - 1, i);
            double meanGap = gap(days, i, days.size() - 1) / (days.size() - 1.0 - i);
            if (gap > 2 * A_YEAR && gap > STRAY_GAP * meanGap) {
                String text =
                        "the date " + date(days.get(i - 1)) + " is " + Math.round(gap / 365.25) + " years from the"
                                + " bulk of the losses, and the empty years would lower every rate. Mend it, or state the period: "
                                + option + " " + date(days.get(i)).getYear() + " leaves it out, and " + option + " "
                                + date(days.get(0)).getYear() + " keeps it";
                int line = events.lineOn(days.get(i - 1));
                hasStrays = true;
                if (gap > 10 * A_YEAR) {
                    findings.problem(line, text);
                } else {
                    findings.warn("On " + findings.lines().place(line) + ", " + text + ".");
                }
                return;
            }
        }
    }

    private static int gap(List<Integer> days, int i, int j) {
        return Math.abs(days.get(j) - days.get(i));
    }

    private static int day(LocalDate date) {
        return (int) date.toEpochDay();
    }

    private static LocalDate date(int day) {
        return LocalDate.ofEpochDay(day);
    }
}
