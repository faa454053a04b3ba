package dev.opcap.cli.terminal;

import dev.opcap.implied.ImpliedFigures;
import dev.opcap.implied.LossSplit;
import dev.opcap.law.Checks;
import dev.opcap.measure.Digits;
import dev.opcap.measure.LossSeries;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Insurance;
import dev.opcap.model.Model;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code check} prints for people. */
public final class CheckTable {
    /** A block with more cells has too many pairs to read, and gets their spread. */
    private static final int MOST_MATRIX_CELLS = 8;

    private CheckTable() {}

    public static String of(ImpliedFigures implied, int rowLimit) {
        StringBuilder out = new StringBuilder(CapitalTable.heading(implied.model()));
        out.append("The model is valid. Expected loss: ")
                .append(Digits.exact(implied.total().mean()))
                .append('\n');
        if (implied.rate(ImpliedFigures.BlockRates::losses) > 0) {
            out.append(rates(
                    implied.rate(ImpliedFigures.BlockRates::losses),
                    implied.rate(ImpliedFigures.BlockRates::events),
                    implied.rate(ImpliedFigures.BlockRates::jointEvents)));
        }
        out.append('\n').append(cells(implied, rowLimit));
        implied.groups().stream()
                .collect(Collectors.groupingBy(LossSeries::tag, LinkedHashMap::new, Collectors.toList()))
                .forEach((tag, groups) -> out.append('\n')
                        .append(groups(tag, groups, implied.total().mean(), rowLimit)));
        if (implied.model().isInsured()) {
            out.append('\n').append(insurance(implied.model(), rowLimit));
        }
        for (ImpliedFigures.BlockRates block : implied.blocks()) {
            out.append('\n').append(block(block, implied.blocks().size() > 1));
        }
        return out.toString();
    }

    private static String rates(double losses, double events, double jointEvents) {
        return "A year has " + Digits.exact(losses) + " losses from " + Digits.exact(events) + " events, of which "
                + Digits.exact(jointEvents) + " hit two or more cells.\n";
    }

    private static String cells(ImpliedFigures implied, int rowLimit) {
        List<Cell> cells = implied.model().cells();
        List<Integer> largestFirst = IntStream.range(0, cells.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -implied.cell(i).mean()))
                .toList();
        return new TextTable("Cell", "Losses a year", "Mean loss", "Expected loss", "Share")
                .listing(largestFirst, rowLimit, i -> {
                    Cell cell = cells.get(i);
                    double mean = implied.cell(i).mean();
                    return List.of(
                            cell.name(),
                            cell.frequency()
                                    .map(counts -> Digits.exact(counts.meanRate()))
                                    .orElse(""),
                            cell.frequency().isPresent()
                                    ? Digits.exact(cell.law().meanLoss())
                                    : "",
                            Digits.exact(mean),
                            share(mean, implied.total().mean()));
                });
    }

    private static String insurance(Model model, int rowLimit) {
        List<Cell> insured = model.cells().stream()
                .filter(cell -> cell.insurance().isPresent())
                .toList();
        return new TextTable("Insurance", "Deductible", "Limit", "Aggregate deductible", "Aggregate limit", "Haircut")
                        .listing(insured, rowLimit, cell -> {
                            Insurance cover = cell.insurance().orElseThrow();
                            return List.of(
                                    cell.name(),
                                    term(cover.deductible()),
                                    term(cover.limit()),
                                    term(cover.aggregateDeductible()),
                                    term(cover.aggregateLimit()),
                                    Digits.level(cover.haircut()));
                        })
                + "Insurance may lower the capital by at most " + Digits.level(model.insuranceCap()) + ".\n";
    }

    /** With every digit, so that it can be held against the policy. */
    private static String term(double amount) {
        return Double.isFinite(amount)
                ? Digits.fixed(
                        amount,
                        Math.max(BigDecimal.valueOf(amount).stripTrailingZeros().scale(), 0))
                : "none";
    }

    private static String groups(String tag, List<LossSeries> groups, double total, int rowLimit) {
        List<LossSeries> largestFirst = groups.stream()
                .sorted(Comparator.comparingDouble(group -> -group.mean()))
                .toList();
        return new TextTable("By " + tag, "Cells", "Expected loss", "Share")
                .listing(
                        largestFirst,
                        rowLimit,
                        group -> List.of(
                                group.name(),
                                Digits.exact(group.members().size()),
                                Digits.exact(group.mean()),
                                share(group.mean(), total)));
    }

    private static String share(double part, double total) {
        return Double.isFinite(total) ? Digits.percent(part / total) : "";
    }

    private static String block(ImpliedFigures.BlockRates block, boolean oneOfSeveral) {
        Dependence dependence = block.block().dependence();
        String title = "Dependence: " + dependence.type()
                + (dependence instanceof Dependence.LevyClayton clayton
                        ? " with theta " + Checks.show(clayton.theta())
                        : "")
                + ", " + Digits.count(block.block().cells().size(), "cell") + "\n";
        if (!block.rates().hasCorrelations()) {
            return title;
        }
        String joint = dependence.link() != Dependence.Link.EVENTS
                        || block.block().cells().size() > MOST_MATRIX_CELLS
                ? ""
                : matrix(
                                "Joint events a year",
                                block,
                                (i, j) -> Digits.exact(block.rates().jointRate(i, j))) + "\n";
        return title
                + (oneOfSeveral ? rates(block.losses(), block.events(), block.jointEvents()) : "")
                + (block.block().cells().size() > MOST_MATRIX_CELLS
                        ? block.correlations().map(CheckTable::spread).orElse("")
                        : joint
                                + matrix(
                                        "Frequency correlation",
                                        block,
                                        (i, j) -> Digits.fixed(block.rates().correlation(i, j), 3)))
                + splits(block.splits());
    }

    private static String splits(List<LossSplit> splits) {
        Stream<String> levels = LossSplit.LEVELS.stream().map(level -> "Loss at " + Digits.level(level));
        TextTable table = new TextTable(Stream.concat(Stream.of("Joint and lone losses", "A year"), levels)
                .toList());
        for (LossSplit split : splits) {
            table.add(kind(split.cell() + ", joint", split.joint())).add(kind(split.cell() + ", lone", split.lone()));
        }
        return splits.isEmpty() ? "" : "\n" + table;
    }

    private static List<String> kind(String label, LossSplit.SplitLosses kind) {
        return Stream.concat(
                        Stream.of(label, Digits.exact(kind.rate())),
                        kind.quantiles().stream().map(loss -> loss.isNaN() ? "" : Digits.exact(loss)))
                .toList();
    }

    private static String spread(ImpliedFigures.PairSpread spread) {
        return "Frequency correlation of its pairs of cells:\n"
                + "  highest  " + pair(spread.highest())
                + "  median   " + Digits.fixed(spread.median(), 3) + "\n"
                + "  lowest   " + pair(spread.lowest());
    }

    private static String pair(ImpliedFigures.CellPair pair) {
        return Digits.fixed(pair.correlation(), 3) + "  " + pair.first() + " and " + pair.second() + " ("
                + Digits.exact(pair.jointRate()) + " joint events a year)\n";
    }

    private static String matrix(
            String title, ImpliedFigures.BlockRates block, BiFunction<Integer, Integer, String> entry) {
        List<String> names = block.block().cellNames();
        Stream<String> numbers = IntStream.rangeClosed(1, names.size()).mapToObj(Integer::toString);
        TextTable table = new TextTable(Stream.concat(Stream.of(title), numbers).toList());
        for (int i = 0; i < names.size(); i++) {
            List<String> row = new ArrayList<>(List.of((i + 1) + " " + names.get(i)));
            for (int j = 0; j < names.size(); j++) {
                row.add(j <= i ? entry.apply(i, j) : "");
            }
            table.add(row);
        }
        return table.toString();
    }
}
