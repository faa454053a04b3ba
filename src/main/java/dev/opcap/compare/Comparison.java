package dev.opcap.compare;

import dev.opcap.compare.ComparedResult.FigureKey;
import dev.opcap.law.Checks;
import dev.opcap.measure.Digits;
import dev.opcap.model.Model;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Results side by side, each set against the first.
 *
 * @param levels those that all of them have
 * @param moves one for each result after the first
 * @param naming of the settings that its sentences mention
 */
public record Comparison(List<ComparedResult> results, List<Double> levels, List<Moves> moves, Setting.Naming naming) {
    /** It makes one pass over the rows of each run that is paired. */
    public static Comparison of(List<ComparedResult> results, Setting.Naming naming) {
        ComparedResult base = results.get(0);
        List<Double> levels = sharedLevels(results);
        boolean withNet = results.stream().anyMatch(one -> one.summary().net().isPresent());
        List<Moves> moves = new ArrayList<>();
        ErrorCorrelation ofBase = null;
        for (ComparedResult other : results.subList(1, results.size())) {
            ToDoubleFunction<FigureKey> correlation = key -> 0;
            if (arePaired(base, other) && !levels.isEmpty()) {
                ofBase = ofBase == null ? new ErrorCorrelation(base) : ofBase;
                correlation = paired(base, ofBase, other, new ErrorCorrelation(other));
            }
            moves.add(new Moves(base, other, levels, withNet, correlation));
        }
        return new Comparison(List.copyOf(results), levels, List.copyOf(moves), naming);
    }

    public static List<Double> sharedLevels(List<ComparedResult> results) {
        return results.get(0).summary().model().levels().stream()
                .filter(level -> results.stream()
                        .allMatch(one -> one.summary().model().levels().contains(level)))
                .toList();
    }

    /** ES and contributions count as independent. Their errors come from rare scenarios, which cannot offset each other. */
    private static ToDoubleFunction<FigureKey> paired(
            ComparedResult base, ErrorCorrelation first, ComparedResult other, ErrorCorrelation second) {
        return key -> switch (key.measure()) {
            case VAR -> first.correlation(key.subject(), second, key.subject(), key.level());
            case CAPITAL ->
                first.correlation(
                        base.behindCapital(key.level()), second, other.behindCapital(key.level()), key.level());
            default -> 0;
        };
    }

    /** Whether both are simulations with one seed, and so are not independent. */
    public static boolean shareASeed(ComparedResult first, ComparedResult second) {
        return !first.isExact()
                && !second.isExact()
                && first.summary().model().simulation().seed()
                        == second.summary().model().simulation().seed();
    }

    /** Whether their rows are read, to see how much of their error they share. */
    public static boolean arePaired(ComparedResult first, ComparedResult second) {
        return shareASeed(first, second)
                && first.rows().isPresent()
                && second.rows().isPresent();
    }

    public ComparedResult base() {
        return results.get(0);
    }

    /** What the verdicts mean and assume, in a few sentences. */
    public List<String> assumptions() {
        if (base().isExact()) {
            return List.of(
                    "The figures have no sampling error. \"yes\" means that a move exceeds the two numerical errors added up.");
        }
        List<String> said = new ArrayList<>(
                List.of(
                        "Beyond error: \"yes\" means that sampling error alone would give so large a move less than 1 time in 20. \"no\" does not mean that nothing moved: the interval says how large a move could hide. With heavy tails and few scenarios, ES raises false alarms more often."));
        if (moves.stream().anyMatch(pair -> arePaired(base(), pair.other()))) {
            said.add(
                    "Runs with one seed share part of their error. VaR's interval allows for the share that their rows show. ES and allocated capital are tested as if independent, which errs towards \"no\".");
        } else if (moves.stream().anyMatch(pair -> shareASeed(base(), pair.other()))) {
            said.add(
                    "Runs with one seed share part of their error, but are tested here as if independent, which errs towards \"no\". "
                            + Setting.PAIRED + " reads their rows and narrows the intervals of VaR.");
        }
        if (moves.stream().anyMatch(pair -> !shareASeed(base(), pair.other()))) {
            said.add("Runs with different seeds are independent.");
        }
        Model model = base().summary().model();
        if (results.stream()
                .allMatch(one -> one.summary().model().with(model.simulation()).equals(model))) {
            said.add(
                    "The runs differ in their simulation at most, so every move here is sampling error, even a \"yes\".");
        }
        return naming.reword(said);
    }

    /** What the verdicts of cells and groups mean. */
    public List<String> assumptionsOfParts() {
        return base().isExact()
                ? List.of()
                : List.of(
                        "Among many cells and groups some would pass by chance, so their \"yes\" is stricter: chance gives even one at a level less than 1 time in 20. \"maybe\" passes only the test on its own. A cell whose law is the same counts as unchanged on its own, whatever its sample shows.");
    }

    /** The comparison's warnings, and then the results' own. */
    public List<String> allWarnings() {
        return Stream.concat(warnings().stream(), warningsOfResults().stream()).toList();
    }

    /** Each once, and with their labels unless all have it. */
    private List<String> warningsOfResults() {
        Map<String, List<String>> labels = new LinkedHashMap<>();
        for (ComparedResult result : results) {
            result.summary()
                    .warnings()
                    .forEach(warning -> labels.computeIfAbsent(warning, key -> new ArrayList<>())
                            .add(result.label()));
        }
        return labels.entrySet().stream()
                .map(entry -> (entry.getValue().size() == results.size()
                                ? ""
                                : "For " + String.join(", ", entry.getValue()) + ": ")
                        + naming.reword(entry.getKey()))
                .toList();
    }

    /** What makes the results hard to compare. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        Model first = base().summary().model();
        for (Moves pair : moves) {
            Model second = pair.other().summary().model();
            String both = base().label() + " and " + pair.other().label();
            if (!pair.haveOneUnit()) {
                warnings.add(both + " are in different units, " + first.unit() + " and " + second.unit()
                        + ", so their figures are shown but not subtracted.");
            } else if (!first.unit().equals(second.unit())) {
                warnings.add("Only one of " + both + " names its unit. Both are taken to be in " + first.unit()
                        + second.unit() + ".");
            }
            if (first.horizon() != second.horizon()) {
                warnings.add(both + " have different horizons, " + Checks.show(first.horizon()) + " and "
                        + Checks.show(second.horizon()) + " years. Nothing is rescaled, so every move includes that.");
            }
        }
        String leftOut = results.stream()
                .flatMap(one -> one.summary().model().levels().stream())
                .filter(level -> !levels.contains(level))
                .distinct()
                .sorted()
                .map(Digits::level)
                .collect(Collectors.joining(", "));
        if (!leftOut.isEmpty()) {
            warnings.add("Levels that not every result has are left out: " + leftOut + "."
                    + (levels.isEmpty() ? " None is left, so no capital figure is compared." : ""));
        }
        return warnings;
    }
}
