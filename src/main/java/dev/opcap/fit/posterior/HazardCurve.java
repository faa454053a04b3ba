package dev.opcap.fit.posterior;

import dev.opcap.model.fitted.DrawnSeverity;
import dev.opcap.numeric.TabulatedMath;
import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** A severity as its cumulative hazard H = −ln S, up to a constant. It is what a likelihood needs, and cheap to make. */
interface HazardCurve {
    /** ln 1000, over which a tail slope is measured. */
    double SLOPE_SPAN = 6.907755278982137;

    /** The hazards of the median, of the 1-in-10 loss and of the 1-in-10,000 loss. */
    double MEDIAN = 0.6931471805599453;

    double TENTH = 2.302585092994046;
    double FAR = TENTH + SLOPE_SPAN;

    /** Infinite past the law's upper end, and NaN where the law cannot be extended so far down. */
    double hazard(double loss, double log);

    /** The inverse. */
    double lossAt(double hazard);

    /** The law of the losses from some size on, with the digits that a model file gets. */
    DrawnSeverity from(double least);

    default double hazard(double loss) {
        return hazard(loss, TabulatedMath.log(loss));
    }

    /** Six digits keep a file small, and move a VaR by far less than the draws differ. */
    static double written(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(6)).doubleValue() : value;
    }

    /** Where a rising function is 0; NaN if that is not between the bounds. */
    static double root(UnivariateFunction rising, double low, double high) {
        return low < high && Double.isFinite(high - low) && rising.value(low) <= 0 && rising.value(high) >= 0
                ? new BrentSolver(1e-9, 1e-4).solve(200, rising, low, high)
                : Double.NaN;
    }
}
