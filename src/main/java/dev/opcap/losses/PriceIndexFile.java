package dev.opcap.losses;

import dev.opcap.io.BadInputException;
import dev.opcap.losses.format.LossFormats;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.table.LossTable;
import dev.opcap.losses.value.Amount;
import dev.opcap.losses.value.DecimalMark;
import dev.opcap.losses.value.Inflation;
import dev.opcap.losses.value.Words;
import dev.opcap.losses.value.WrittenDate;
import dev.opcap.setting.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of a price index: a column of years or months, and one of levels. Months are averaged over their year. */
public final class PriceIndexFile {
    private static final Pattern OF_LEVELS =
            Pattern.compile(".*\\b(index|indice|indeks|cpi\\w*|hicp|vpi|ipc|deflator|level|value)\\b.*|.*index");
    private static final Pattern OF_CHANGES =
            Pattern.compile(".*(\\b(change|growth|yoy|taux|tasa|tasso|percent|pct|factor|multiplier)|rate)\\b.*");
    /** Each level of such an index has another base. */
    private static final Pattern OF_YEAR_BEFORE = Pattern.compile(
            ".*\\b((previous|prior|preceding|last) year|year (before|earlier|ago)|vorjahr\\w*|precedente?|anterior|vorig jaar)\\b.*");

    /** No price index has fallen by so much in a year, but rates of inflation often do. */
    private static final double STEEPEST_FALL = 0.75;

    private static final int MOST_ROWS = 100_000;

    private final Findings findings;
    private final List<LossRow> rows = new ArrayList<>();

    private PriceIndexFile(String name) {
        findings = new Findings(name).within(name);
    }

    public static Inflation read(String name, InputStream bytes) throws IOException {
        LossTable table = LossFormats.open(name, bytes, LossFileOptions.UNAIDED).get(0);
        PriceIndexFile file = new PriceIndexFile(name);
        table.forEach(Set.of(), file::keep);
        NavigableMap<Integer, Double> levels = file.levels(table.delimiter().equals(","));
        return new Inflation("the index " + name + " (SHA-256 " + table.sha256() + ")", year -> {
            Double level = levels.get(year);
            if (level == null) {
                throw new BadInputException(
                        name + ": has no index for " + year + ", and each year of the period needs one; it runs from "
                                + levels.firstKey() + " to " + levels.lastKey());
            }
            return level;
        });
    }

    private void keep(LossRow row) {
        if (rows.size() == MOST_ROWS) {
            throw findings.fatal(
                    0, "has more than " + Words.count(MOST_ROWS, "row") + ", which is the limit for an index");
        }
        if (!row.isBlank()) {
            rows.add(row);
        }
    }

    private NavigableMap<Integer, Double> levels(boolean commaDelimited) {
        int first = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).looksLikeLoss() || isPercentage(rows.get(i)))
                .findFirst()
                .orElseThrow(() -> findings.fatal(0, "has no row with a year and an index, such as 2021,104.3"));
        LossRow header = first > 0 ? rows.get(first - 1) : new LossRow(0);
        LossRow example = rows.get(first);
        int dates = example.filled().stream()
                .filter(column -> example.date(column) != null)
                .min(Comparator.comparing(column ->
                        OF_LEVELS.matcher(Words.of(header.text(column))).matches()))
                .orElseThrow();
        int values = levelColumn(header, example, dates);
        List<LossRow> body = rows.subList(first, rows.size()).stream()
                .filter(row -> row.date(dates) != null || row.amount(values) != null)
                .toList();
        boolean comma = body.stream()
                .map(row -> row.amount(values))
                .anyMatch(level -> level != null
                        && (level.form() == Amount.Form.COMMA
                                || (!commaDelimited && level.form() == Amount.Form.COMMA_OR_THOUSANDS)));
        Map<String, Integer> lineOfDate = new HashMap<>();
        NavigableMap<Integer, DoubleSummaryStatistics> ofYear = new TreeMap<>();
        for (LossRow row : body) {
            Integer earlier = lineOfDate.putIfAbsent(row.text(dates), row.line());
            if (earlier != null) {
                throw findings.fatal(
                        row.line(), Words.quote(row.text(dates)) + " is on line " + earlier + " too; keep one series");
            }
            if (row.width() > example.width() || (first > 0 && row.filled().size() > header.width())) {
                throw findings.fatal(row.line(), "has more fields than the rows above; a decimal comma needs quotes");
            }
            ofYear.computeIfAbsent(year(row, dates), year -> new DoubleSummaryStatistics())
                    .accept(level(row, values, comma ? DecimalMark.COMMA : DecimalMark.POINT));
        }
        NavigableMap<Integer, Double> levels = new TreeMap<>();
        ofYear.forEach((year, all) -> levels.put(year, all.getAverage()));
        refuseRates(levels, Words.of(header.text(values)), header.text(values).contains("%"));
        return levels;
    }

    private static boolean isPercentage(LossRow row) {
        return row.filled().stream().anyMatch(column -> row.date(column) != null)
                && row.filled().stream().anyMatch(column -> row.text(column).matches("-?[\\d.,]+ ?%"));
    }

    private int levelColumn(LossRow header, LossRow example, int dates) {
        List<Integer> numbers = example.filled().stream()
                .filter(column -> column != dates && example.amount(column) != null)
                .toList();
        List<Integer> named = numbers.stream()
                .filter(column -> {
                    String words = Words.of(header.text(column));
                    return OF_LEVELS.matcher(words).matches()
                            && !OF_CHANGES.matcher(words).matches();
                })
                .toList();
        if (numbers.isEmpty()) {
            throw rates();
        }
        if (numbers.size() > 1 && named.size() != 1) {
            throw findings.fatal(example.line(), "has several columns of numbers; keep only the year and the index");
        }
        return numbers.size() == 1 ? numbers.get(0) : named.get(0);
    }

    private int year(LossRow row, int column) {
        List<Integer> years = Stream.of(WrittenDate.fiscalYear(row.text(column)), row.date(column))
                .filter(Objects::nonNull)
                .limit(1)
                .flatMap(date -> date.readings().stream())
                .map(LocalDate::getYear)
                .distinct()
                .toList();
        if (years.size() != 1) {
            throw findings.fatal(
                    row.line(), Words.quote(row.text(column)) + " is not a year, or a date with a year of four digits");
        }
        return years.get(0);
    }

    private double level(LossRow row, int column, DecimalMark mark) {
        Amount level = row.amount(column);
        if (level == null || level.form().contradicts(mark)) {
            throw findings.fatal(
                    row.line(),
                    "the index " + Words.quote(row.text(column)) + " is not a number"
                            + (level == null ? "" : " with the decimal mark of the others"));
        }
        if (level.number() <= 0) {
            throw rates();
        }
        return level.value(mark);
    }

    private void refuseRates(NavigableMap<Integer, Double> levels, String heading, boolean inPercent) {
        boolean falls = levels.entrySet().stream()
                .anyMatch(year -> year.getValue() < STEEPEST_FALL * levels.getOrDefault(year.getKey() - 1, 0.0));
        boolean saysChanges = inPercent
                || OF_CHANGES.matcher(heading).matches()
                || (heading.contains("infla") && !OF_LEVELS.matcher(heading).matches());
        if (falls
                || OF_YEAR_BEFORE.matcher(heading).matches()
                || (saysChanges && Collections.max(levels.values()) < 50)) {
            throw rates();
        }
    }

    private BadInputException rates() {
        return findings.fatal(
                0,
                "seems to hold rates of inflation or factors, or to change its base. " + Setting.INFLATION
                        + " needs the level of prices in each year, such as 100, 102.1, 104.8");
    }
}
