package dev.opcap.cli.fit;

import dev.opcap.io.BadInputException;
import dev.opcap.io.Spelling;
import dev.opcap.losses.LossFile;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossFileOptions.Sign;
import dev.opcap.losses.table.LossFileOptions.ThresholdOn;
import dev.opcap.losses.value.DateOrder;
import dev.opcap.losses.value.DecimalMark;
import dev.opcap.losses.value.Inflation;
import dev.opcap.losses.value.WrittenDate;
import dev.opcap.spark.losses.LossSource;
import dev.opcap.spark.session.Session;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say how to read a loss file. */
final class LossOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "LOSSES",
            description = "A CSV, TSV, xlsx, xls or Parquet file, or a Parquet folder. Several are read as one table.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--amount",
            paramLabel = "COL",
            description = "The column of amounts. Columns that are not named are recognised from the header.")
    private @Nullable String amount;

    @Option(names = "--date", paramLabel = "COL", description = "The column of dates or years, or none.")
    private @Nullable String date;

    @Option(
            names = "--cell",
            paramLabel = "COL",
            split = ",",
            description = "The columns whose values make a cell, and become its tags; none for a single cell.")
    private List<String> cell = new ArrayList<>();

    @Option(
            names = "--wide",
            paramLabel = "COL",
            split = ",",
            description = "In place of --amount: each row is an event, and each of these columns a cell.")
    private List<String> wide = new ArrayList<>();

    @Option(
            names = "--event",
            paramLabel = "COL",
            description = "The column that identifies events, or none. An event's rows in one cell are added up.")
    private @Nullable String event;

    @Mixin
    private AdjustmentOptions adjustments = new AdjustmentOptions();

    @Option(
            names = "--threshold-on",
            paramLabel = "cell|event",
            description = "What had to reach X: an event's loss in each cell (the default), or its total.")
    private @Nullable String thresholdOn;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "The first day, month or year of observation. Default: the first loss's year.")
    private @Nullable String from;

    @Option(
            names = "--to",
            paramLabel = "DATE",
            description = "The last day, month or year of observation. Default: the last loss's year.")
    private @Nullable String to;

    @Option(names = "--years", paramLabel = "N", description = "The period's length, for losses without dates.")
    private @Nullable String years;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The workbook's sheet. A,B or all reads several as one table.")
    private @Nullable String sheet;

    @Option(names = "--header-line", paramLabel = "N", description = "The line that names the columns.")
    private @Nullable Integer headerLine;

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            description = "What separates the fields: one character, or tab.")
    private @Nullable String delimiter;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page, such as windows-1250. Default: Unicode, or else windows-1252.")
    private @Nullable String encoding;

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "Settles dates such as 03/04/2021.")
    private @Nullable String dateOrder;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "Settles amounts such as 1,234.")
    private @Nullable String decimal;

    @Option(
            names = "--loss-sign",
            paramLabel = "positive|negative",
            description = "The sign of a loss, where most amounts are negative.")
    private @Nullable String lossSign;

    @Option(
            names = "--currency",
            paramLabel = "CODE",
            description = "The model's currency; amounts in others are converted or left out. none ignores currencies.")
    private @Nullable String currency;

    @Option(
            names = "--exchange-rate",
            paramLabel = "CODE=RATE",
            description = "What one unit of another currency is worth, as in USD=0.92. May be repeated.")
    private Map<String, String> exchangeRates = new LinkedHashMap<>();

    @Option(names = "--skip-unreadable", description = "Leave out rows whose amount or date cannot be read.")
    private boolean skipUnreadable;

    @Option(names = "--rows-out", paramLabel = "FILE", description = "Write what became of every row, as CSV.")
    private @Nullable String rowsOut;

    List<String> files() {
        return files;
    }

    /** Every file that is read. */
    List<String> inputs() {
        return Stream.concat(files.stream(), adjustments.indexFile().stream()).toList();
    }

    LossFile read(Session session, Consumer<String> warnings) {
        LossFile losses =
                LossSource.read(session, files, reading(path -> LossSource.readIndex(session, path), warnings));
        losses.warnings().forEach(warnings);
        return losses;
    }

    /** Writes the list of rows, if it was asked for. This comes last, since bad input must write nothing. */
    void finish(Session session, LossFile losses) {
        if (rowsOut != null) {
            session.write(rowsOut, losses.accounting().csv().getBytes(StandardCharsets.UTF_8));
        }
    }

    /** @param index reads the file of a price index */
    LossFileOptions reading(Function<String, Inflation> index, Consumer<String> warnings) {
        refuseIf(
                adjustments.recovery().isPresent() && !wide.isEmpty(),
                "--recovery needs a row for each loss, since --wide does not say which cell recovered what");
        refuseIf(amount != null && !wide.isEmpty(), "--amount and --wide both say where the amounts are; give one");

        refuseIf(
                !exchangeRates.isEmpty() && (currency == null || currency.equals(LossFileOptions.NONE)),
                "--exchange-rate needs --currency, to say what the amounts are converted into");
        Optional<DateOrder> order = choice("--date-order", dateOrder, DateOrder.class);

        return new LossFileOptions(
                new LossFileOptions.FileOptions(
                        Optional.ofNullable(sheet),
                        Optional.ofNullable(encoding).map(LossOptions::charset),
                        Optional.ofNullable(delimiter).map(LossOptions::character)),
                new LossFileOptions.ColumnOptions(
                        Optional.ofNullable(headerLine),
                        Optional.ofNullable(date),
                        Optional.ofNullable(amount),
                        wide,
                        cell,
                        Optional.ofNullable(event),
                        adjustments.recovery(),
                        adjustments.thresholdColumn()),
                new LossFileOptions.Notation(
                        order,
                        choice("--decimal", decimal, DecimalMark.class),
                        choice("--loss-sign", lossSign, Sign.class),
                        Optional.ofNullable(currency).map(LossOptions::currencyCode),
                        rates(),
                        adjustments.inflation(index)),
                filter(order, warnings));
    }

    private LossFileOptions.LossFilter filter(Optional<DateOrder> order, Consumer<String> warnings) {
        Optional<Double> threshold = adjustments.threshold(warnings);
        Map<String, Double> ofCells = adjustments.cellThresholds(warnings);
        ThresholdOn on =
                choice("--threshold-on", thresholdOn, ThresholdOn.class).orElse(ThresholdOn.CELL);
        refuseIf(
                thresholdOn != null
                        && threshold.isEmpty()
                        && ofCells.isEmpty()
                        && adjustments.thresholdColumn().isEmpty(),
                "--threshold-on needs --threshold");
        refuseIf(
                on == ThresholdOn.EVENT && !ofCells.isEmpty(),
                "--threshold-on event holds an event's total against the threshold, so a cell cannot have its own");
        Optional<LocalDate> first =
                Optional.ofNullable(from).map(text -> WrittenDate.bound("--from", text, order, false));
        Optional<LocalDate> last = Optional.ofNullable(to).map(text -> WrittenDate.bound("--to", text, order, true));
        refuseIf(
                first.isPresent() && last.isPresent() && first.get().isAfter(last.get()),
                "--from " + from + " is after --to " + to);
        refuseIf(
                years != null && from != null && to != null,
                "--from and --to already give the period's length; leave out --years");
        Optional<Double> length = Optional.ofNullable(years)
                .map(text -> FitValues.number(
                        "--years",
                        text,
                        value -> value >= 0.01 && value <= 1000 && !text.contains("%"),
                        "a number of years from 0.01 to 1000"));
        return new LossFileOptions.LossFilter(threshold, ofCells, on, first, last, length, skipUnreadable);
    }

    private Map<String, Double> rates() {
        Map<String, Double> rates = new LinkedHashMap<>();
        exchangeRates.forEach((code, text) -> {
            String given = "--exchange-rate " + code + "=" + text;
            double rate = number(given, text);
            refuseIf(rate == 0, given + ": must be above 0");
            rates.put(code, rate);
        });
        return rates;
    }

    private static double number(String given, String text) {
        return Spelling.number(text)
                .map(BigDecimal::doubleValue)
                .filter(value -> value >= 0 && value < 1e30 && !text.endsWith("%"))
                .orElseThrow(() -> new BadInputException(
                        given + ": must be a number that is not negative, written as 10000 or 0.5"));
    }

    private static String currencyCode(String text) {
        refuseIf(!text.matches("\\S{1,8}"), "--currency " + text + ": must be a code such as EUR, or none");
        return text;
    }

    private static <E extends Enum<E>> Optional<E> choice(String option, @Nullable String text, Class<E> type) {
        return Optional.ofNullable(text)
                .map(given -> Stream.of(type.getEnumConstants())
                        .filter(constant -> constant.name().equalsIgnoreCase(given))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(option + " " + given + ": must be "
                                + Stream.of(type.getEnumConstants())
                                        .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                                        .collect(Collectors.joining(" or ")))));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new BadInputException(
                    "--encoding " + name + ": is not known; try a name such as windows-1250 or GBK");
        }
    }

    private static char character(String text) {
        if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
            return '\t';
        }
        refuseIf(!text.matches("[^\"\r\n]"), "--delimiter " + text + ": must be one character, or tab");
        return text.charAt(0);
    }

    private static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new BadInputException(message);
        }
    }
}
