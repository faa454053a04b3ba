package dev.opcap.measure;

import dev.opcap.model.LevelLookup;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * How far the total's VaR is open because its parameters were estimated from losses. It is before insurance.
 *
 * @param draws how many sets of parameters it rests on
 * @param cells those that have draws, the one that adds most to the range first, at the model's headline level
 * @param certain the cells that have none, or have been edited since the fit, and are taken as they stand
 * @param numericalError the typical relative error of one draw's VaR, where that is inferred from those of others
 */
public record Estimation(
        int draws, List<TotalRange> levels, List<CellRange> cells, List<String> certain, double numericalError) {
    /**
     * The 2.5%, 50% and 97.5% points of the draws' VaRs at one level.
     *
     * @param predictiveVar the quantile of the loss whose distribution is the average of the draws'
     */
    public record TotalRange(double level, double low, double median, double high, double predictiveVar) {}

    /**
     * The same points of a cell's stand-alone VaR.
     *
     * @param share of the variance of the total VaR's logarithm that comes from this cell
     */
    public record CellRange(String name, double low, double median, double high, double share) {}

    public Estimation {
        levels = List.copyOf(levels);
        cells = List.copyOf(cells);
        certain = List.copyOf(certain);
    }

    /** The range at one of the model's levels. */
    public TotalRange at(double level) {
        List<Double> known = levels.stream().map(TotalRange::level).toList();
        return LevelLookup.find(known, level)
                .map(found -> levels.get(known.indexOf(found)))
                .orElseThrow(() -> new NoSuchElementException("the model has no level " + level + "; it has " + known));
    }
}
