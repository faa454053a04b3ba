package dev.opcap.exact.draws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.exact.QuickVar;
import dev.opcap.measure.Estimation;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import dev.opcap.model.fitted.CellDraw;
import dev.opcap.model.fitted.CellDraws;
import dev.opcap.model.fitted.DependenceDraws;
import dev.opcap.model.fitted.DrawnSeverity;
import dev.opcap.model.fitted.FitRecord;
import dev.opcap.model.fitted.ParameterDraws;
import dev.opcap.numeric.SampleQuantiles;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A bank with draws that no fit has made, so that the tests of their totals depend on nothing else. */
public final class InventedDraws {
    public static final int COUNT = 60;

    private InventedDraws() {}

    /** Cells a, b, c … with GPD severities. The first has far more doubt about its tail than the others. */
    public static Model bank(int cells, Dependence... blocks) {
        SplittableRandom random = new SplittableRandom(cells);
        List<CellDraws> drawn = IntStream.range(0, cells)
                .mapToObj(cell -> new CellDraws(
                        String.valueOf((char) ('a' + cell)),
                        10,
                        Double.POSITIVE_INFINITY,
                        draw(10 + 5 * cell, 0.45),
                        Stream.generate(() -> draw(
                                        (10 + 5 * cell) * random.nextDouble(0.9, 1.1),
                                        0.45 + (cell == 0 ? 0.25 : 0.05) * random.nextDouble(-1, 1)))
                                .limit(COUNT)
                                .toList()))
                .toList();
        Optional<DependenceDraws> ties = Stream.of(blocks)
                .filter(block -> !FittedTies.parametersOf(block).isEmpty())
                .findFirst()
                .map(block -> new DependenceDraws(
                        block.type(),
                        FittedTies.parametersOf(block),
                        Stream.generate(() ->
                                        List.of(FittedTies.parametersOf(block).get(0) * random.nextDouble(0.3, 1.7)))
                                .limit(COUNT)
                                .toList()));
        return new Model(
                "invented",
                "",
                1,
                drawn.stream()
                        .map(cell -> Cell.compound(
                                cell.name(), DrawnModels.frequencyOf(cell.fitted()), cell.lawOf(cell.fitted())))
                        .toList(),
                List.of(blocks),
                Model.DEFAULT_LEVELS,
                Simulation.DEFAULT,
                Model.DEFAULT_INSURANCE_CAP,
                Optional.of(new FitRecord(
                        "averaged",
                        "<b>losses</b>.csv",
                        "0123456789abcdef".repeat(4),
                        600,
                        Optional.of(LocalDate.of(2015, 1, 1)),
                        Optional.of(LocalDate.of(2024, 12, 31)),
                        10,
                        OptionalDouble.of(10),
                        List.of("a: The counts rise."),
                        Optional.of(new ParameterDraws(drawn, ties)))));
    }

    private static CellDraw draw(double rate, double xi) {
        return new CellDraw(
                rate,
                Double.POSITIVE_INFINITY,
                new DrawnSeverity(DrawnSeverity.DrawnFamily.GPD, List.of(xi, 20.0), Optional.empty()));
    }

    public static DrawnModels of(Model model) {
        return new DrawnModels(model, model.fit().flatMap(FitRecord::draws).orElseThrow());
    }

    /** Every draw's VaR, each solved on its own by the exact engine. */
    public static SampleQuantiles solvedOneByOne(Model model, double level) {
        DrawnModels drawn = of(model);
        return new SampleQuantiles(IntStream.range(0, drawn.count())
                .parallel()
                .mapToDouble(draw -> QuickVar.of(drawn.model(draw), level).value()));
    }

    public static void assertClose(Estimation.TotalRange found, SampleQuantiles truth, double percent) {
        assertThat(found.low()).as("low").isCloseTo(truth.low(), withinPercentage(percent));
        assertThat(found.median()).as("median").isCloseTo(truth.median(), withinPercentage(percent));
        assertThat(found.high()).as("high").isCloseTo(truth.high(), withinPercentage(percent));
    }
}
