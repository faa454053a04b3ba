package dev.opcap.exact.draws;

import static java.lang.StrictMath.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opcap.Drawn;
import dev.opcap.Fixtures;
import dev.opcap.Slow;
import dev.opcap.exact.ExactEngine;
import dev.opcap.exact.lattice.LossGrid;
import dev.opcap.exact.part.CellPart;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.model.ModelOverride;
import dev.opcap.measure.Estimation;
import dev.opcap.measure.Risk;
import dev.opcap.measure.Summary;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import dev.opcap.model.Simulation;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelEstimationTest {
    private static Summary summary(Model model) {
        Risk none = new Risk("", "total", 0, List.of());
        return new ModelEstimation(model, 600)
                .applyTo(new Summary(
                        model,
                        0,
                        Simulation.Sampling.PLAIN,
                        none,
                        List.of(),
                        List.of(),
                        List.of(),
                        Optional.empty(),
                        List.of()));
    }

    private static Estimation estimation(Model model) {
        return summary(model).estimation().orElseThrow();
    }

    private static Model edited(Model model, String... settings) {
        return ModelFile.parse(
                "m",
                ModelFile.write(model),
                Stream.of(settings).map(ModelOverride::parse).toList());
    }

    @Test
    void theRangeIsThatOfTheDrawsSolvedOneByOne() {
        Model model = InventedDraws.bank(3);
        Estimation found = estimation(model);
        model.levels()
                .forEach(level ->
                        InventedDraws.assertClose(found.at(level), InventedDraws.solvedOneByOne(model, level), 1));
    }

    @Slow
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: levy-clayton, theta: 0.8}",
                "{type: common-shock, shocks: [{name: s, rate: 5}]}",
                "{type: levy-complete}",
                "{type: annual-copula, copula: {type: gaussian, rho: 0.5}}",
                "{type: frequency-copula, cells: [a, b], copula: {type: gumbel, delta: 2}}"
            })
    void soItIsUnderADependence(String block) {
        Model model = InventedDraws.bank(
                3,
                edited(InventedDraws.bank(3), "dependence=" + block)
                        .dependence()
                        .get(0));
        Estimation found = estimation(model);
        model.levels()
                .forEach(level ->
                        InventedDraws.assertClose(found.at(level), InventedDraws.solvedOneByOne(model, level), 3));
    }

    @Test
    void thePredictiveVarIsExceededAsOftenAsTheLevelSays() {
        Model model = InventedDraws.bank(1);
        Estimation.TotalRange range = estimation(model).at(0.999);
        DrawnModels drawn = InventedDraws.of(model);
        // Point 2,048 of this grid stands for the half step on either side of the VaR.
        LossGrid grid = new LossGrid(2 * range.predictiveVar(), 1, 1e-3);
        double exceeded = IntStream.range(0, drawn.count())
                .mapToObj(draw -> new CellPart(drawn.model(draw).cells().get(0), 1).lattice(grid))
                .mapToDouble(law -> law.survival(2048))
                .average()
                .orElseThrow();
        assertThat(exceeded).isCloseTo(1e-3, withinPercentage(3));
        assertThat(range.predictiveVar()).isGreaterThan(1.2 * range.median());
    }

    @Test
    void theCellWithTheDoubtIsNamedAndKnowingItNarrowsTheRange() {
        Model model = InventedDraws.bank(3);
        Estimation before = estimation(model);
        assertThat(before.cells().get(0).name()).isEqualTo("a");
        assertThat(before.cells().get(0).share()).isGreaterThan(0.8);
        assertThat(before.cells().stream()
                        .mapToDouble(Estimation.CellRange::share)
                        .sum())
                .isCloseTo(1, within(1e-9));
        Estimation.TotalRange after =
                estimation(edited(model, "cells[a].severity.xi=0.4501")).at(0.999);
        assertThat(log(after.high() / after.low()))
                .isLessThan(0.4 * log(before.at(0.999).high() / before.at(0.999).low()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cells[b].frequency.rate=16", "cells[b].severity.beta=2000", "cells[b].severity.max=1e6"})
    void anEditedCellStaysAsItIsWritten(String edit) {
        Model model = edited(InventedDraws.bank(3), edit);
        Summary summary = summary(model);
        assertThat(summary.estimation().orElseThrow().certain()).containsExactly("b");
        assertThat(summary.warnings()).singleElement().asString().startsWith("Edited since the fit: \"b\".");
        assertThat(InventedDraws.of(model).model(7).cells().get(1))
                .isEqualTo(model.cells().get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{type: constant, value: 2e9}", "{type: lognormal, mu: 21.4, sigma: 0.01}"})
    void aRareCatastropheThatIsAddedByHandIsNotSmearedAway(String large) {
        Model model = edited(
                InventedDraws.bank(2),
                "cells[b].frequency.rate=1",
                "cells[b].severity={type: mixture, components: [{weight: 0.9988, law: {type: exponential, mean: 9}}, {weight: 0.0012, law: "
                        + large + "}]}");
        InventedDraws.assertClose(estimation(model).at(0.999), InventedDraws.solvedOneByOne(model, 0.999), 1);
    }

    @Test
    void whatTheFitDidNotEstimateMayChangeFreely() {
        Summary summary = summary(edited(
                InventedDraws.bank(2), "cells[a].insurance={limit: 100}", "cells[a].tags={line: x}", "horizon=2"));
        assertThat(summary.warnings()).isEmpty();
        assertThat(summary.estimation().orElseThrow().at(0.999).median())
                .isCloseTo(
                        new ExactEngine(summary.model())
                                .total()
                                .at(0.999)
                                .valueAtRisk()
                                .value(),
                        withinPercentage(15));
    }

    @Test
    void otherEditsAreNoticed() {
        Model model = InventedDraws.bank(2, new Dependence.LevyClayton(List.of(), 0.5));
        assertThat(summary(edited(model, "dependence=[]")).warnings())
                .singleElement()
                .asString()
                .startsWith("The dependence has been edited");
        assertThat(summary(edited(InventedDraws.bank(2), "cells[b].name=c")).warnings())
                .singleElement()
                .asString()
                .startsWith("Added or renamed since the fit: \"c\".");
        assertThat(summary(edited(InventedDraws.bank(2), "dependence={type: levy-complete}"))
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("The dependence has been edited");
        Model two = InventedDraws.bank(2);
        assertThat(summary(new Model(
                                "m",
                                "",
                                1,
                                two.cells().subList(0, 1),
                                List.of(),
                                two.levels(),
                                two.simulation(),
                                0.2,
                                two.fit()))
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("Removed since the fit: \"b\".");
        Summary none = summary(edited(model, "cells[*].severity.xi=0.1"));
        assertThat(none.estimation()).isEmpty();
        assertThat(none.warnings()).singleElement().asString().contains("taken as certain");
    }

    @Slow
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PLAIN | {type: annual-copula, copula: {type: gaussian, rho: 0.6}}",
                "TAIL | {type: annual-copula, copula: {type: gaussian, rho: 0.6}}",
                "TAIL | {type: frequency-copula, cells: [a, b], copula: {type: gaussian, rho: 0.9}}",
                "TAIL | {type: levy-complete}"
            })
    void aRunsScenariosServeWhereTheExactEngineMayNot(Simulation.Sampling sampling, String block) {
        Model model = edited(InventedDraws.bank(3), "dependence=" + block).withSampling(sampling);
        Drawn drawn = Drawn.of(model, 1 << 20);
        Summary summary = new ModelEstimation(model, 0).applyTo(drawn.summary(), () -> drawn.runner(2));
        // A VaR from 1,049 exceedances has a standard error of ξ/√1049, which is 2.2% for the heaviest draw.
        InventedDraws.assertClose(
                summary.estimation().orElseThrow().at(0.999),
                InventedDraws.solvedOneByOne(model, 0.999),
                Fixtures.Z * 2.2);
        assertThat(new ModelEstimation(model, 0).applyTo(drawn.summary(), () -> drawn.runner(5)))
                .isEqualTo(summary);
    }
}
