package dev.opcap.fit.posterior;

import dev.opcap.model.fitted.DrawnSeverity;
import dev.opcap.numeric.Rounding;
import dev.opcap.numeric.TabulatedMath;
import java.util.function.DoubleUnaryOperator;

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
        return Rounding.toDigits(value, 6);
    }

    /**
     * Where a rising function is within 10⁻⁴ of 0, by Anderson and Björck's regula falsi; NaN if that is not between the bounds.
     * A fit solves a million of these, and a library's solver takes twice the evaluations.
     */
    static double root(DoubleUnaryOperator rising, double low, double high) {
        double a = low;
        double b = high;
        double atA = rising.applyAsDouble(a);
        double atB = rising.applyAsDouble(b);
        if (!(low < high && atA <= 0 && atB >= 0)) {
            return Double.NaN;
        }
        for (int step = 0; step < 60 && Math.abs(atB) > 1e-4 && Math.abs(b - a) > 1e-6; step++) {
            double next = Double.isFinite(atB - atA) ? b - atB * (b - a) / (atB - atA) : (a + b) / 2;
            double atNext = rising.applyAsDouble(next);
            if (atNext * atB < 0) {
                a = b;
                atA = atB;
            } else {
                atA *= atNext / atB < 1 ? 1 - atNext / atB : 0.5;
            }
            b = next;
            atB = atNext;
        }
        return b;
    }
}
