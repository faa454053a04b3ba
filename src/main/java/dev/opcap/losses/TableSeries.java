package dev.opcap.losses;

import dev.opcap.losses.intake.Intake;
import dev.opcap.losses.layout.ColumnLayout;
import dev.opcap.losses.layout.Header;
import dev.opcap.losses.layout.LayoutFinder;
import dev.opcap.losses.store.RowLedger;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossTable;
import dev.opcap.losses.value.Words;
import dev.opcap.losses.value.WrittenDate;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads tables one after another as one: each has its own header, and all must have the same kinds of column. */
final class TableSeries {
    private static final Pattern YEAR_IN_NAME =
            Pattern.compile("(?<!\\d)(19[5-9]|20\\d)\\d(?:[-–/_](?:19|20)?\\d\\d)?(?!\\d)");

    private static final Pattern THOUSANDS =
            Pattern.compile("\\b(k|[kt]eur|tsd|thousands?|tausend|milliers|miles|migliaia|1?000s?)\\b");
    private static final Pattern MILLIONS = Pattern.compile("\\b(m|mm|mn|mio|mln|meur|mill?ion\\w*|millones)\\b");

    /** The date of every loss where there are no dates. */
    private static final String NO_DATE = "1970";

    private final LossFileOptions reading;
    private final Findings findings;
    private final RowLedger ledger;
    private final Map<String, Set<String>> facts = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> empty = new ArrayList<>();
    private @Nullable Intake intake;
    private @Nullable ColumnLayout first;
    private boolean dated;

    TableSeries(LossFileOptions reading, Findings findings, RowLedger ledger) {
        this.reading = reading;
        this.findings = findings;
        this.ledger = ledger;
    }

    /** @param label the sheet's or the file's own name, if the table is one of several; otherwise empty */
    void add(String name, String label, LossTable table) {
        Findings own = findings.within(name);
        Optional<String> year = yearIn(label);
        ColumnLayout layout = new LayoutFinder(
                        Header.find(table.head(), reading.columns(), own), reading, year.isPresent(), own)
                .find();
        boolean hasDates = layout.date() != ColumnLayout.ABSENT || year.isPresent();
        if (intake == null) {
            intake = new Intake(layout, reading, findings, ledger);
            first = layout;
            dated = hasDates;
        } else {
            compare(layout, hasDates, own);
        }
        if (layout.date() == ColumnLayout.ABSENT && year.isPresent()) {
            findings.fact("dates", "from the names of the tables");
        }
        if (intake.read(name, table, layout, year.orElse(NO_DATE)) == 0) {
            empty.add(name);
        }
        table.facts()
                .forEach((key, value) -> facts.computeIfAbsent(key, fresh -> new LinkedHashSet<>())
                        .add(value));
        warnings.addAll(table.warnings());
    }

    /** The one year that a name such as "Losses 2019" or "FY2012-13" gives. */
    private Optional<String> yearIn(String label) {
        List<String> years =
                YEAR_IN_NAME.matcher(label).results().map(MatchResult::group).toList();
        return years.stream()
                .filter(year -> years.size() == 1
                        && reading.columns().date().isEmpty()
                        && (year.length() == 4 || WrittenDate.fiscalYear(year) != null))
                .map(year -> "FY" + year)
                .findFirst();
    }

    private void compare(ColumnLayout layout, boolean hasDates, Findings own) {
        ColumnLayout model = layout();
        String other = findings.lines().names().get(0);
        String difference = hasDates != dated
                ? "dates; give " + Setting.DATE
                : layout.cells().size() != model.cells().size()
                        ? "columns for cells; give " + Setting.CELL
                        : layout.identifiesEvents() != model.identifiesEvents()
                                ? "a column for events; give " + Setting.EVENT + " none"
                                : "";
        if (!difference.isEmpty()) {
            throw own.fatal(
                    layout.header().row().line(),
                    "this table and " + other + " cannot be read as one, since they differ in having " + difference);
        }
        List<String> mine = headings(layout);
        List<String> theirs = headings(model);
        if (scale(mine.get(0)) != scale(theirs.get(0))) {
            throw own.fatal(
                    layout.header().row().line(),
                    Words.quote(mine.get(0)) + " and " + Words.quote(theirs.get(0)) + " of " + other
                            + " seem to be in different units; bring the amounts to one");
        }
        IntStream.range(0, mine.size())
                .filter(i -> !Words.key(mine.get(i)).equals(Words.key(theirs.get(i))))
                .forEach(i -> findings.warn("The column " + Words.quote(mine.get(i)) + " was read as one with "
                        + Words.quote(theirs.get(i)) + " of " + other + ". Check that they mean the same."));
    }

    /** The power of ten that a heading names. */
    private static int scale(String heading) {
        String words = Words.of(heading);
        return THOUSANDS.matcher(words).find() ? 3 : MILLIONS.matcher(words).find() ? 6 : 0;
    }

    private static List<String> headings(ColumnLayout layout) {
        return Stream.concat(layout.amounts().stream(), layout.cells().stream())
                .map(layout.header()::name)
                .toList();
    }

    /** Ends the reading, and frees what only the reading needs. */
    Intake.Taken finish() {
        Intake.Taken taken = Objects.requireNonNull(intake).finish();
        intake = null;
        if (findings.lines().hasSeveral()) {
            RepeatedRows.check(taken, ledger, findings);
        }
        if (!empty.isEmpty()) {
            findings.warn("There is no loss in " + String.join(", ", empty)
                    + ". If that was a time without losses, see that the period takes it in, with " + Setting.FROM
                    + " and " + Setting.TO + ".");
        }
        return taken;
    }

    /** That of the first table. */
    ColumnLayout layout() {
        return Objects.requireNonNull(first);
    }

    boolean isDated() {
        return dated;
    }

    /** How the tables were read. */
    Map<String, String> facts() {
        Map<String, String> joined = new LinkedHashMap<>();
        facts.forEach((key, values) -> joined.put(key, String.join(" + ", values)));
        return joined;
    }

    List<String> warnings() {
        return warnings;
    }
}
