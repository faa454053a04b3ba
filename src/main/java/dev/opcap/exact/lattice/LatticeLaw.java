package dev.opcap.exact.lattice;

import dev.opcap.law.joint.CopulaGrid;
import dev.opcap.numeric.Bisection;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The law of a loss on a grid, held as its survival probability at each point. A point's mass stands for the half step
 * on either side of it, unless it is an atom.
 */
public final class LatticeLaw {
    /** A level may lie exactly on a step of the distribution function. Rounding must not carry it across the gap beyond. */
    static final double TIE = 1e-6;

    private final double step;
    private final double[] survival;
    private final double meanShift;

    /**
     * @param survival entry k is the probability of a loss above k steps
     * @param meanShift what quadrature has added to the model's mean; ES allows for it
     */
    public LatticeLaw(double step, double[] survival, double meanShift) {
        this.step = step;
        this.survival = survival;
        this.meanShift = meanShift;
    }

    /** Rounding can leave masses slightly negative. They stay, so that their errors cancel. */
    public static LatticeLaw ofMasses(double step, double[] massesLessOne, double meanShift) {
        double[] survival = new double[massesLessOne.length];
        double left = 0;
        for (int k = 0; k < survival.length; k++) {
            left -= massesLessOne[k];
            survival[k] = left;
        }
        return new LatticeLaw(step, survival, meanShift);
    }

    public int size() {
        return survival.length;
    }

    public double step() {
        return step;
    }

    public double survival(int point) {
        return survival[point];
    }

    public double meanShift() {
        return meanShift;
    }

    double mass(int point) {
        return (point == 0 ? 1 : survival[point - 1]) - survival[point];
    }

    double[] massesLessOne() {
        double[] masses = new double[size()];
        Arrays.setAll(masses, k -> k == 0 ? -survival[0] : mass(k));
        return masses;
    }

    /** The normal score of each point's upper edge, never falling. */
    public double[] cuts() {
        double[] cuts = new double[size()];
        for (int k = 0; k < cuts.length; k++) {
            cuts[k] = Math.max(CopulaGrid.cutBelow(survival[k]), k == 0 ? Double.NEGATIVE_INFINITY : cuts[k - 1]);
        }
        return cuts;
    }

    /** Whether a point holds mass that its neighbours lack, and so stands for itself and not for a range. */
    public boolean isAtom(int point) {
        return point > 0
                && point + 1 < size()
                && mass(point) > 1e-12
                && mass(point) > 1e4 * (Math.abs(mass(point - 1)) + Math.abs(mass(point + 1)));
    }

    /** Whether the masses around a loss are nearly level. */
    boolean isSmoothAt(double loss) {
        int point = Math.max((int) (loss / step + 0.5), 1);
        return Math.abs(mass(point - 1) - mass(point)) + Math.abs(mass(point + 1) - mass(point)) < 0.02 * mass(point);
    }

    /** Whether a point within a few steps of a loss has next to none of the mass at that loss. */
    boolean hasGapNear(double loss) {
        int point = (int) (loss / step + 0.5);
        return IntStream.rangeClosed(Math.max(point - 16, 0), point + 16).anyMatch(k -> mass(k) < 1e-4 * mass(point));
    }

    /** The loss exceeded with a probability; infinite if it lies past the trusted part. A point stands for ± ½ step. */
    public double exceededWith(double tail) {
        int point = firstPointWithin(tail);
        if (point == trusted()) {
            return Double.POSITIVE_INFINITY;
        }
        return step
                * (isAtom(point)
                        ? point
                        : Math.max(point + 0.5 - Math.max(tail - survival[point], 0) / mass(point), 0));
    }

    /** The same where every point stands for itself. */
    double pointExceededWith(double tail) {
        int point = firstPointWithin(tail);
        return point == trusted() ? Double.POSITIVE_INFINITY : step * point;
    }

    /** At the trusted point nearest to a loss. */
    double survivalAt(double loss) {
        return survival[(int) Math.min(Math.rint(loss / step), trusted() - 1)];
    }

    private int firstPointWithin(double tail) {
        return Bisection.firstIndex(trusted(), k -> survival[k] <= tail * (1 + TIE));
    }

    private int trusted() {
        return (int) (LossGrid.TRUSTED * size());
    }

    /** E[min(loss, limit)], for a limit before the end. */
    public double limitedMean(double limit) {
        int whole = (int) (limit / step);
        return step * Arrays.stream(survival, 0, whole).sum()
                + (whole < size() ? (limit - whole * step) * survival[whole] : 0);
    }

    /** The same loss rounded to fewer points, with its mean kept. */
    public LatticeLaw coarsened(int points) {
        int ratio = size() / points;
        double[] coarse = IntStream.range(0, points)
                .mapToDouble(
                        k -> Arrays.stream(survival, k * ratio, (k + 1) * ratio).sum() / ratio)
                .toArray();
        return new LatticeLaw(step * ratio, coarse, meanShift);
    }

    /** The same loss on more points. Each mass but that at zero and any atom is spread over its ± ½ step. */
    public LatticeLaw refined(int points) {
        int ratio = points / size();
        double[] fine = new double[points];
        for (int k = 0; k < points; k++) {
            int nearest = Math.min((k + ratio / 2) / ratio, size() - 1);
            double offset = (k + 0.5) / ratio - nearest;
            double above = nearest == 0 || isAtom(nearest) ? (offset < 0 ? 1 : 0) : Math.max(0.5 - offset, 0);
            fine[k] = survival[nearest] + above * mass(nearest);
        }
        return new LatticeLaw(step / ratio, fine, meanShift);
    }
}
