package dev.opcap.io.model;

import dev.opcap.io.ShareDoubts;
import dev.opcap.io.Spelling;
import dev.opcap.io.TypedNumber;
import dev.opcap.io.yaml.Field;
import dev.opcap.io.yaml.Place;
import dev.opcap.io.yaml.YamlNode;
import dev.opcap.law.ParameterFault;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the numbers of a model that are valid, but probably not what their writer meant. It goes by their keys. */
final class NumberDoubts {
    private static final int MOST_SHOWN = 10;

    /** Keys are as {@link Spelling#keyword} gives them. */
    private static final Set<String> TERMS = Set.of("deductible", "limit", "aggregatedeductible", "aggregatelimit");

    private static final Set<String> AMOUNTS =
            Set.of("scale", "beta", "threshold", "mean", "sd", "value", "values", "min", "max", "a", "b", "quantiles");
    private static final Set<String> COUNTS = Set.of("scenarios", "maxscenarios", "trials", "seed");
    private static final Set<String> SHARES = Set.of("haircut", "insurancecap", "rho", "correlation");

    /** Under these, the user chooses the keys. */
    private static final Set<String> NAMES = Set.of("tags", "hits");

    private static final Pattern ONLY_DECIMAL = Pattern.compile("-?(?![1-9]\\d{0,2}\\.\\d{3}$)\\d*\\.\\d+");
    private static final Pattern CLEAR_AMOUNT = Pattern.compile("\\d++(\\.(?!\\d{3}$)\\d++)?");
    private static final Pattern GROUPED_BY_POINTS = Pattern.compile("\\.\\d{3}[.,]\\d");
    private static final Pattern SCALED_UNIT = Pattern.compile(
            "(?i)(?<!\\p{L})(k|m|mm|mn|mio|mln|bn|mrd|tsd|(thousand|million|billion)s?|[kmt](eur|usd|gbp|chf|dkk|sek|nok))(?!\\p{L})|000");

    /** @param faint whether it is said only where the file groups digits with points elsewhere */
    private record NumberDoubt(Place place, String text, boolean faint) {}

    private final List<NumberDoubt> found = new ArrayList<>();
    private final Set<YamlNode.Scalar> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final String unit;
    private boolean pointsGroupDigits;

    private NumberDoubts(String unit) {
        this.unit = unit;
    }

    /** The warnings, in the order of the file. */
    static List<String> in(YamlNode root, String unit) {
        NumberDoubts doubts = new NumberDoubts(unit);
        doubts.visit(root, List.of(), "", false);
        List<NumberDoubt> all = doubts.found.stream()
                .filter(doubt -> !doubt.faint || doubts.pointsGroupDigits)
                .toList();
        List<String> shown = new ArrayList<>();
        int inFile = 0;
        for (NumberDoubt doubt : all) {
            if (doubt.place.line() == 0 || ++inFile <= MOST_SHOWN) {
                shown.add((doubt.place + ": " + doubt.text).replaceAll("\\p{Cc}", " "));
            }
        }
        if (inFile > MOST_SHOWN) {
            shown.add(root.place().source() + ": " + (inFile - MOST_SHOWN) + " more of its numbers are in doubt.");
        }
        return shown;
    }

    /** @param decimals whether the value's list shows that its points mark decimals */
    private void visit(YamlNode node, List<String> path, String key, boolean decimals) {
        if (node instanceof YamlNode.Scalar scalar) {
            TypedNumber.of(scalar.text()).ifPresent(number -> judge(scalar, number, path, key, decimals));
        } else if (node instanceof YamlNode.Items list) {
            boolean shown = list.items().stream().anyMatch(NumberDoubts::hasDecimalPoint);
            for (int i = 0; i < list.items().size(); i++) {
                // An empirical law may list a million values, nearly all beyond doubt.
                if (!(list.items().get(i) instanceof YamlNode.Scalar item && isBeyondDoubt(item, key))) {
                    visit(list.items().get(i), longer(path, Integer.toString(i)), key, shown);
                }
            }
        } else if (node instanceof YamlNode.Mapping mapping && !NAMES.contains(key) && !key.equals(FitForm.KEY)) {
            for (YamlNode.Entry entry : mapping.entries()) {
                boolean quantile = key.equals("quantiles");
                if (quantile) {
                    TypedNumber.of(entry.key())
                            .flatMap(ShareDoubts::ofShare)
                            .ifPresent(doubt -> found.add(new NumberDoubt(
                                    entry.place(),
                                    ParameterFault.show(path) + " has the key " + entry.key() + ", which " + doubt,
                                    false)));
                }
                visit(entry.value(), longer(path, entry.key()), quantile ? key : Spelling.keyword(entry.key()), false);
            }
        }
    }

    private static boolean isBeyondDoubt(YamlNode.Scalar item, String key) {
        return key.equals("values") && CLEAR_AMOUNT.matcher(item.text()).matches();
    }

    private static boolean hasDecimalPoint(YamlNode node) {
        return node instanceof YamlNode.Scalar scalar
                && ONLY_DECIMAL.matcher(scalar.text()).matches();
    }

    private void judge(YamlNode.Scalar scalar, TypedNumber number, List<String> path, String key, boolean decimals) {
        if (number.isAmbiguous()) {
            return;
        }
        boolean amount = TERMS.contains(key) || AMOUNTS.contains(key);
        boolean twoWays = amount && !decimals && number.inThousands().isPresent();
        // A program drops a final zero, and an estimate such as beta: 6.975 seldom has one.
        boolean faint = twoWays && !TERMS.contains(key) && !number.text().matches(".*0\\D*");
        pointsGroupDigits |= (twoWays && !faint)
                || (amount && GROUPED_BY_POINTS.matcher(number.text()).find());
        Optional<String> doubt = twoWays
                ? Optional.of(number.thousandsDoubt())
                : amount ? ofAmount(number) : ofOther(scalar.place(), number, key);
        // An alias, or a setting for all cells, puts one typed number in many places.
        if (doubt.isPresent() && seen.add(scalar)) {
            found.add(new NumberDoubt(
                    scalar.place(),
                    ParameterFault.show(path) + " is " + number.text() + ", which " + doubt.get(),
                    faint));
        }
    }

    private Optional<String> ofAmount(TypedNumber number) {
        if (number.isPercentage() && number.value().signum() != 0) {
            return Optional.of("was read as the amount " + TypedNumber.show(number.value())
                    + ", not as a share of anything. Write the amount itself.");
        }
        return number.hasMultiple() && SCALED_UNIT.matcher(unit).find()
                ? Optional.of("was read as " + TypedNumber.show(number.value()) + " times the model's unit, \"" + unit
                        + "\". Write the amount in that unit, without the " + number.suffix() + ".")
                : Optional.empty();
    }

    private static Optional<String> ofOther(Place place, TypedNumber number, String key) {
        boolean roundThousands = number.inThousands().isPresent() && number.isWhole();
        if (COUNTS.contains(key) && roundThousands) {
            BigDecimal taken = Field.countIn(place, number).orElse(number.value());
            return Optional.of(
                    taken.compareTo(number.value()) == 0
                            ? number.thousandsDoubt()
                            : "was read as " + TypedNumber.show(taken) + ", since it must be whole. Write "
                                    + TypedNumber.show(taken) + " to confirm it, or " + TypedNumber.show(number.value())
                                    + " if you meant that.");
        }
        return switch (key) {
            case "levels" -> ShareDoubts.ofLevel(number);
            case "precision" -> ShareDoubts.ofPrecision(number);
            case "rate" ->
                number.suffix().equalsIgnoreCase("m")
                        ? Optional.of("was read as " + TypedNumber.show(number.value())
                                + " a year. Write the yearly number in digits.")
                        : Optional.of(number).filter(rate -> roundThousands).map(TypedNumber::thousandsDoubt);
            default -> SHARES.contains(key) ? ShareDoubts.ofShare(number) : Optional.empty();
        };
    }

    private static List<String> longer(List<String> path, String key) {
        return Stream.concat(path.stream(), Stream.of(key)).toList();
    }
}
