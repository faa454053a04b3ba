package dev.opcap.losses.intake;

import dev.opcap.losses.store.AmountEntries;
import dev.opcap.losses.store.DoublePages;
import dev.opcap.losses.store.IntPages;
import dev.opcap.losses.table.Findings;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossFileOptions.Sign;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.value.Amount;
import dev.opcap.losses.value.Amount.Form;
import dev.opcap.losses.value.Currencies;
import dev.opcap.losses.value.DecimalMark;
import dev.opcap.losses.value.Words;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A file's amounts as they are written, until the whole file has shown their decimal mark, sign and currency. */
final class AmountColumn {
    private static final Form[] FORMS = Form.values();
    private static final int MOST_CURRENCIES = 400;

    /** Of amounts with three decimals, one in ten ends in a 0 that is dropped, and so shows its mark. */
    private static final int MOST_DOUBTFUL_A_WITNESS = 40;

    private final LossFileOptions.Notation given;
    private final Findings findings;
    private final Series losses;
    private final Series recoveries;
    private final Series thresholds;

    private final Map<Form, Example> examples = new EnumMap<>(Form.class);
    private final List<String> currencies = new ArrayList<>();
    private final IntPages currencyLines = new IntPages();
    private final long[] counts = new long[FORMS.length];
    private int lastCurrency;
    private int firstUnmarked;
    private long negatives;
    private long positives;

    private record Example(String text, int line) {}

    /** One column of money. */
    final class Series {
        private final DoublePages numbers;

        /** For each amount, its currency's number × the number of forms + its form. */
        private final IntPages marks = new IntPages();

        private Series(DoublePages numbers) {
            this.numbers = numbers;
        }

        /** @param line of the row, in the run of all tables */
        @SuppressWarnings("EnumOrdinal")
        void add(Amount amount, String currency, LossRow row, int column, int line) {
            int form = amount.form().ordinal();
            if (counts[form]++ == 0 && amount.form() != Form.WHOLE) {
                examples.put(amount.form(), new Example(Words.quote(row.text(column)), line));
            }
            numbers.add(amount.number());
            marks.add(numberOf(amount.number() == 0 ? "" : currency, line) * FORMS.length + form);
        }

        /** As it is written, in its own currency and with its own sign. */
        double written(int entry, DecimalMark mark) {
            return FORMS[marks.get(entry) % FORMS.length].value(numbers.get(entry), mark);
        }

        private void convert(DecimalMark mark, double sign, double[] rates) {
            for (int i = 0; i < marks.size(); i++) {
                double value = sign * written(i, mark);
                double rate = rates[marks.get(i) / FORMS.length];
                numbers.set(
                        i,
                        rate == 1 || Double.isNaN(rate * value)
                                ? value * rate
                                : AmountEntries.decimal(value)
                                        .multiply(AmountEntries.decimal(rate))
                                        .doubleValue());
            }
        }

        /** −1 if most amounts that are not 0 are negative. */
        private double usualSign() {
            return IntStream.range(0, numbers.size())
                                    .mapToDouble(numbers::get)
                                    .filter(x -> !Double.isNaN(x))
                                    .map(Math::signum)
                                    .sum()
                            < 0
                    ? -1
                    : 1;
        }
    }

    AmountColumn(AmountEntries entries, LossFileOptions.Notation given, Findings findings) {
        this.given = given;
        this.findings = findings;
        losses = new Series(entries.amount());
        recoveries = new Series(entries.recovery());
        thresholds = new Series(entries.threshold());
    }

    Series losses() {
        return losses;
    }

    Series recoveries() {
        return recoveries;
    }

    Series thresholds() {
        return thresholds;
    }

    void addLoss(Amount amount, String currency, LossRow row, int column, int line) {
        losses.add(amount, currency, row, column, line);
        firstUnmarked = firstUnmarked == 0 && currency.isEmpty() && amount.number() != 0 ? line : firstUnmarked;
        negatives += amount.number() < 0 ? 1 : 0;
        positives += amount.number() > 0 ? 1 : 0;
    }

    private int numberOf(String currency, int line) {
        if (!currencies.isEmpty() && currencies.get(lastCurrency).equals(currency)) {
            return lastCurrency;
        }
        if (!currencies.contains(currency)) {
            if (currencies.size() == MOST_CURRENCIES) {
                throw findings.fatal(
                        line, "has more currencies than there are; " + Setting.CURRENCY + " none ignores them");
            }
            currencies.add(currency);
            currencyLines.add(line);
        }
        lastCurrency = currencies.indexOf(currency);
        return lastCurrency;
    }

    /** The whole file's decimal mark. If it is in doubt, that is a problem. */
    DecimalMark mark(boolean commaDelimited) {
        DecimalMark mark = given.decimalMark().orElseGet(() -> onlyMark(commaDelimited));
        if (!examples.isEmpty()) {
            findings.fact("decimal", Words.lower(mark));
        }
        return mark;
    }

    /** Turns the entries' numbers into values, with losses above 0 and NaN for a currency that is left out. */
    void convert(DecimalMark mark) {
        if (given.lossSign().isEmpty() && negatives > positives) {
            findings.problem(
                    0,
                    "most of its amounts are negative. Choose " + Setting.LOSS_SIGN
                            + " negative if those are the losses, or" + " " + Setting.LOSS_SIGN
                            + " positive to leave them out");
        }
        given.lossSign().ifPresent(sign -> findings.fact("loss_sign", Words.lower(sign)));
        double sign = given.lossSign().equals(Optional.of(Sign.NEGATIVE)) ? -1 : 1;
        double[] rates = exchangeRates();
        losses.convert(mark, sign, rates);
        // Ledgers show recoveries with either sign.
        recoveries.convert(mark, recoveries.usualSign(), rates);
        thresholds.convert(mark, thresholds.usualSign(), rates);
    }

    private DecimalMark onlyMark(boolean commaDelimited) {
        Example point = examples.get(Form.POINT);
        Example comma = examples.get(Form.COMMA);
        if (point != null && comma != null) {
            findings.problem(
                    comma.line(),
                    "the amount " + comma.text() + " implies a decimal comma, but " + point.text() + " on "
                            + findings.lines().place(point.line())
                            + " a decimal point. Mend the amounts, or choose with " + Setting.DECIMAL
                            + " point or comma");
        }
        refuseLoneWitness(Form.POINT, Form.POINT_OR_THOUSANDS);
        refuseLoneWitness(Form.COMMA, Form.COMMA_OR_THOUSANDS);
        if (point != null || comma != null) {
            return point != null ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        Example doubtful = examples.getOrDefault(Form.COMMA_OR_THOUSANDS, examples.get(Form.POINT_OR_THOUSANDS));
        if (doubtful == null) {
            return DecimalMark.POINT;
        }
        boolean hasComma = examples.containsKey(Form.COMMA_OR_THOUSANDS);
        if (commaDelimited && !hasComma) {
            findings.warn("The point in amounts such as " + doubtful.text() + " ("
                    + findings.lines().place(doubtful.line()) + ") was read"
                    + " as a decimal point, as is usual between commas. If it marks thousands, use " + Setting.DECIMAL
                    + " comma.");
        } else {
            findings.problem(
                    doubtful.line(),
                    "the amount " + doubtful.text() + " is ambiguous, and no other row settles it. Choose "
                            + Setting.DECIMAL + " "
                            + (hasComma ? "point if its comma" : "comma if its point")
                            + " marks thousands, or " + Setting.DECIMAL + " "
                            + (hasComma ? "comma" : "point") + " if it marks decimals");
        }
        return DecimalMark.POINT;
    }

    /** Three decimals in nearly every amount are more likely thousands, and the few others typing errors. */
    @SuppressWarnings("EnumOrdinal")
    private void refuseLoneWitness(Form deciding, Form doubtful) {
        Example witness = examples.get(deciding);
        Example other = examples.get(doubtful);
        if (witness != null
                && other != null
                && counts[deciding.ordinal()] * MOST_DOUBTFUL_A_WITNESS < counts[doubtful.ordinal()]) {
            findings.problem(
                    witness.line(),
                    "the amount " + witness.text() + " implies that " + other.text() + " on "
                            + findings.lines().place(other.line())
                            + " and many like it have three decimals, but it may be a typing error. Mend it, or choose"
                            + " with " + Setting.DECIMAL + " point or comma");
        }
    }

    /** What one unit of each of the file's currencies counts as. An amount without a currency counts as it stands. */
    private double[] exchangeRates() {
        Optional<String> chosen = given.currency().map(Currencies::label);
        Map<String, Double> rates = given.exchangeRates().entrySet().stream()
                .collect(Collectors.toMap(rate -> Currencies.label(rate.getKey()), Map.Entry::getValue, (a, b) -> b));
        List<String> known = new ArrayList<>(currencies);
        known.addAll(rates.keySet());
        chosen.ifPresent(known::add);
        List<String> codes =
                currencies.stream().map(sign -> meaning(sign, known)).toList();
        List<String> found = codes.stream()
                .filter(code -> !code.isEmpty())
                .distinct()
                .sorted()
                .toList();
        if (chosen.isEmpty() && found.size() > 1) {
            findings.problem(0, mixed(codes, found));
        }
        if (chosen.isPresent()
                && firstUnmarked > 0
                && (!rates.isEmpty() || !List.of(chosen.get()).containsAll(found))) {
            findings.warn("Amounts without a currency, as on "
                    + findings.lines().place(firstUnmarked) + ", were taken to be in " + chosen.get() + ".");
        }
        chosen.or(() -> found.stream().findFirst()).ifPresent(code -> findings.fact("currency", code));
        if (!rates.isEmpty()) {
            findings.fact(
                    "exchange_rates",
                    rates.entrySet().stream()
                            .map(rate -> rate.getKey() + "=" + Words.number(rate.getValue()))
                            .sorted()
                            .collect(Collectors.joining(" ")));
        }
        return codes.stream()
                .mapToDouble(code ->
                        code.isEmpty() || code.equals(chosen.orElse(code)) ? 1 : rates.getOrDefault(code, Double.NaN))
                .toArray();
    }

    /** A shared sign, such as $, means the only currency in play that has it. */
    private static String meaning(String sign, List<String> known) {
        List<String> codes = known.stream()
                .filter(code -> Currencies.canMean(sign, code))
                .distinct()
                .toList();
        return codes.size() == 1 ? codes.get(0) : sign;
    }

    private String mixed(List<String> codes, List<String> found) {
        return "mixes currencies: "
                + found.stream()
                        .map(code -> code + " (" + findings.lines().place(currencyLines.get(codes.indexOf(code))) + ")")
                        .collect(Collectors.joining(", "))
                + ". Choose one with " + Setting.CURRENCY + " " + Words.argument(found.get(0))
                + ", and convert each other with"
                + " " + Setting.EXCHANGE_RATE + " " + Words.argument(found.get(1) + "=RATE")
                + " or its rows are left out. If the"
                + " amounts are already converted, use " + Setting.CURRENCY + " none";
    }
}
