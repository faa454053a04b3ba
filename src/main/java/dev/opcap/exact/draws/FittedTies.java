package dev.opcap.exact.draws;

import static java.lang.StrictMath.pow;

import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Shock;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The parameters of the two kinds of dependence that are fitted: Clayton's θ, and the rates of shocks. */
public final class FittedTies {
    private static final MathContext WRITTEN = new MathContext(7);

    private FittedTies() {}

    /** Empty for any other kind. */
    public static List<Double> parametersOf(Dependence block) {
        return match(
                block,
                levy -> List.of(levy.theta()),
                common -> common.shocks().stream().map(Shock::rate).toList(),
                List.of());
    }

    /** The block with other parameters, as far as those cells have room for its shocks. */
    public static Dependence with(Dependence block, List<Double> parameters, List<Cell> cells) {
        return match(
                block,
                levy -> new Dependence.LevyClayton(levy.cells(), parameters.get(0)),
                common -> within(atRates(common, parameters), cells),
                block);
    }

    private static <R> R match(
            Dependence block,
            Function<Dependence.LevyClayton, R> levy,
            Function<Dependence.CommonShock, R> shocks,
            R other) {
        return switch (block.type()) {
            case Dependence.LevyClayton.TYPE -> levy.apply((Dependence.LevyClayton) block);
            case Dependence.CommonShock.TYPE -> shocks.apply((Dependence.CommonShock) block);
            default -> other;
        };
    }

    private static Dependence.CommonShock atRates(Dependence.CommonShock block, List<Double> rates) {
        return new Dependence.CommonShock(
                block.cells(),
                IntStream.range(0, rates.size())
                        .mapToObj(k -> new Shock(
                                block.shocks().get(k).name(),
                                rates.get(k),
                                block.shocks().get(k).hits()))
                        .toList());
    }

    /** The block with its rates rounded as they are written, and cut where they would exceed those of their cells. */
    public static Dependence.CommonShock within(Dependence.CommonShock block, List<Cell> cells) {
        Map<String, Double> room = new HashMap<>();
        cells.stream()
                .filter(cell -> block.cells().isEmpty() || block.cells().contains(cell.name()))
                .forEach(cell -> room.put(cell.name(), cell.expectedDraws(1) / block.shockRate(cell.name())));
        List<Shock> shocks = new ArrayList<>();
        for (Shock shock : block.shocks()) {
            double share = room.keySet().stream()
                    .filter(cell -> shock.rate() > 0 && shock.hitProbability(cell) > 0)
                    .mapToDouble(room::get)
                    .reduce(2, Math::min);
            // Rounding up must not carry it over the bound.
            double rate = new BigDecimal(shock.rate() * Math.min(share * (1 - 1e-6), 1), WRITTEN).doubleValue();
            shocks.add(new Shock(shock.name(), rate, shock.hits()));
        }
        return new Dependence.CommonShock(block.cells(), shocks);
    }

    /** For θ it is 2^(−1/θ), the share of their losses that two cells of equal rate have together. */
    static double strength(String type, List<Double> parameters) {
        return type.equals(Dependence.LevyClayton.TYPE)
                ? pow(2, -1 / parameters.get(0))
                : parameters.stream().mapToDouble(rate -> rate).sum();
    }
}
