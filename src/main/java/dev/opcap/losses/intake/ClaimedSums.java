package dev.opcap.losses.intake;

import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.value.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sums that a total could stand for, given the rows that are taken to be totals. */
final class ClaimedSums {
    /** A grand total is sought over so many subtotals. */
    private static final int MOST_SUBTOTALS = 2000;

    /** A sum of so many amounts. */
    record Sum(double value, int terms) {
        static final Sum NONE = new Sum(0, 0);

        Sum plus(Sum other) {
            return new Sum(value + other.value, terms + other.terms);
        }

        Sum minus(Sum other) {
            return new Sum(value - other.value, terms - other.terms);
        }
    }

    /** What the entries are, before their signs and currencies are settled. */
    record WrittenEntries(
            AmountEntries entries, IntToDoubleFunction amount, CellNames cells, List<Integer> tableStarts) {}

    private final WrittenEntries written;
    private final List<TotalClaim> claims;
    private final int[] tables;
    private final BitSet ofClaims = new BitSet();

    /** The sum of the losses before each claim's entries, and before each table. */
    private final NavigableMap<Integer, Sum> before = new TreeMap<>();

    private final Map<Integer, NavigableMap<Integer, Sum>> daysOfValues = new HashMap<>();
    private final Map<List<String>, NavigableMap<Integer, Sum>> runningOfLabel = new HashMap<>();
    private final Map<Integer, Sum> ofEvent = new HashMap<>();

    /** @param tables the table of each claim, from 0 */
    ClaimedSums(WrittenEntries written, List<TotalClaim> claims, int[] tables) {
        this.written = written;
        this.claims = claims;
        this.tables = tables;
        claims.forEach(claim -> ofClaims.set(claim.start(), claim.end()));
        int[] stops = Stream.concat(claims.stream().map(TotalClaim::start), written.tableStarts.stream())
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        Sum sum = Sum.NONE;
        for (int i = 0; i < stops.length; i++) {
            sum = sum.plus(between(i == 0 ? 0 : stops[i - 1], stops[i]));
            before.put(stops[i], sum);
        }
    }

    private Sum between(int from, int to) {
        double value = 0;
        int terms = 0;
        for (int entry = from; entry < to; entry++) {
            if (!ofClaims.get(entry)) {
                value += written.amount.applyAsDouble(entry);
                terms++;
            }
        }
        return new Sum(value, terms);
    }

    private Sum at(int entry) {
        return Objects.requireNonNull(before.get(entry));
    }

    /** Of the rows above or below a claim: up to the next total or, from a total of totals, up to any further one. */
    List<Sum> ofRuns(int place) {
        Sum own = at(claims.get(place).start());
        Sum first = at(written.tableStarts.get(tables[place]));
        Sum last = at(written.tableStarts.get(tables[place] + 1));
        List<Sum> sums = new ArrayList<>(List.of(
                own.minus(first),
                last.minus(own),
                last.minus(first),
                before.lastEntry().getValue()));
        for (int side = -1; side <= 1; side += 2) {
            int reach = 1;
            for (int step = 1; step <= reach; step++) {
                int other = place + side * step;
                if (other < 0 || other >= claims.size() || tables[other] != tables[place]) {
                    break;
                }
                Sum run = side < 0
                        ? own.minus(at(claims.get(other).start()))
                        : at(claims.get(other).start()).minus(own);
                reach = run.terms == 0 ? MOST_SUBTOTALS : reach;
                sums.add(run);
            }
        }
        return sums;
    }

    /** Of the losses that a claim names, wherever they stand: its cells' in all, in its year and on its day, and its event's. */
    List<Sum> ofNamed(TotalClaim claim) {
        if (daysOfValues.isEmpty()) {
            gather();
        }
        AmountEntries entries = written.entries;
        if (!claim.couldBeLoss()) {
            return List.of(within(running(List.of(claim.text()), true), Integer.MIN_VALUE, Integer.MAX_VALUE));
        }
        List<String> values = written.cells
                .valuesOfRows()
                .get(written.cells.valuesOf(entries.cell().get(claim.start())));
        NavigableMap<Integer, Sum> running = running(values, false);
        int day = entries.day().get(claim.start());
        LocalDate newYear = LocalDate.ofEpochDay(day).withDayOfYear(1);
        return List.of(
                within(running, Integer.MIN_VALUE, Integer.MAX_VALUE),
                within(
                        running,
                        (int) newYear.toEpochDay(),
                        (int) newYear.plusYears(1).toEpochDay() - 1),
                within(running, day, day),
                ofEvent.getOrDefault(entries.event().get(claim.start()), Sum.NONE));
    }

    private void gather() {
        AmountEntries entries = written.entries;
        claims.stream()
                .filter(TotalClaim::couldBeLoss)
                .map(claim -> entries.event().get(claim.start()))
                .filter(event -> event != AmountEntries.NO_EVENT)
                .forEach(event -> ofEvent.put(event, Sum.NONE));
        for (int entry = ofClaims.nextClearBit(0); entry < entries.size(); entry = ofClaims.nextClearBit(entry + 1)) {
            Sum one = new Sum(written.amount.applyAsDouble(entry), 1);
            daysOfValues
                    .computeIfAbsent(written.cells.valuesOf(entries.cell().get(entry)), fresh -> new TreeMap<>())
                    .merge(entries.day().get(entry), one, Sum::plus);
            ofEvent.computeIfPresent(entries.event().get(entry), (event, sum) -> sum.plus(one));
        }
    }

    /** For each day, the sum up to it of the cells that a label names. */
    private NavigableMap<Integer, Sum> running(List<String> label, boolean inAnyColumn) {
        return runningOfLabel.computeIfAbsent(label, fresh -> {
            List<String> wanted = label.stream().map(ClaimedSums::subject).toList();
            NavigableMap<Integer, Sum> days = new TreeMap<>();
            new TreeMap<>(daysOfValues).forEach((values, own) -> {
                List<String> plain = written.cells.valuesOfRows().get(values).stream()
                        .map(Words::plain)
                        .toList();
                if (inAnyColumn
                        ? plain.containsAll(wanted)
                        : IntStream.range(0, wanted.size())
                                .allMatch(i ->
                                        wanted.get(i).isEmpty() || wanted.get(i).equals(plain.get(i)))) {
                    own.forEach((day, sum) -> days.merge(day, sum, Sum::plus));
                }
            });
            Sum sum = Sum.NONE;
            for (Map.Entry<Integer, Sum> day : days.entrySet()) {
                sum = sum.plus(day.getValue());
                day.setValue(sum);
            }
            return days;
        });
    }

    /** The value that a label asks for; empty for any. */
    private static String subject(String value) {
        return value.equals(CellNames.UNASSIGNED) || TotalLabels.isAlone(value)
                ? ""
                : Objects.requireNonNullElse(TotalLabels.subject(value), Words.plain(value));
    }

    private static Sum within(NavigableMap<Integer, Sum> running, int firstDay, int lastDay) {
        Map.Entry<Integer, Sum> upTo = running.floorEntry(lastDay);
        Map.Entry<Integer, Sum> earlier = running.lowerEntry(firstDay);
        return (upTo == null ? Sum.NONE : upTo.getValue()).minus(earlier == null ? Sum.NONE : earlier.getValue());
    }
}
