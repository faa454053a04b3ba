package dev.opcap.exact.lattice;

import static java.lang.StrictMath.pow;

import dev.opcap.law.Law;
import dev.opcap.numeric.Bisection;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A law rounded to a grid so that its mean is kept. A piece of the axis whose mean is k + t steps, with 0 ≤ t ≤ 1,
 * gives the share t of its mass to point k + 1 and the rest to point k. Pieces are finer near zero, where a whole
 * severity may lie within one step.
 *
 * <p>Derivation: docs/methods.md#rounding-to-a-lattice.
 */
public final class RoundedLaw {
    private static final double NEGLIGIBLE = 1e-40;
    private static final double NEGLIGIBLE_SHARE = 1e-17;
    private static final int FINE_STEPS = 8;
    private static final int PIECES_A_STEP = 4;

    /** The survival probability at each piece's start, and at the last one's end. */
    public final double[] survival;

    private final int[] points;
    private final double[] upperShares;
    private final int size;

    public RoundedLaw(Law law, LossGrid grid) {
        this(
                law,
                grid,
                DoubleStream.concat(
                        IntStream.range(-60, -8).mapToDouble(k -> pow(2, k / 4.0)),
                        IntStream.range(1, FINE_STEPS * PIECES_A_STEP).mapToDouble(k -> (double) k / PIECES_A_STEP)),
                FINE_STEPS);
    }

    /**
     * For many cells that share a frailty. A piece keeps one mean whatever the frailty, which loses some covariance with
     * every other cell. So from 1/16 step on, no piece is wider than a share of its place that halves with each
     * resolution.
     */
    public static RoundedLaw inNarrowPieces(Law law, LossGrid grid) {
        int steps = 16 << grid.resolution();
        DoubleStream narrow = DoubleStream.concat(
                DoubleStream.iterate(1.0 / 16, edge -> edge < steps, edge -> edge + edge / steps),
                IntStream.range(1, steps).asDoubleStream());
        return new RoundedLaw(
                law,
                grid,
                DoubleStream.concat(
                        IntStream.range(-60, -16).mapToDouble(k -> pow(2, k / 4.0)),
                        narrow.sorted().distinct()),
                steps);
    }

    /** @param fine the pieces' edges within so many first steps, in steps; from there on a piece is a step */
    private RoundedLaw(Law law, LossGrid grid, DoubleStream fine, int steps) {
        size = grid.size();
        double step = grid.step();
        int last = steps + Bisection.firstIndex(size - steps, k -> law.survival((steps + k) * step) < NEGLIGIBLE);
        double[] edges = Stream.of(
                        DoubleStream.of(0),
                        fine,
                        IntStream.rangeClosed(steps, last).asDoubleStream())
                .flatMapToDouble(part -> part)
                .toArray();
        survival = new double[edges.length];
        Arrays.setAll(survival, j -> law.survival(edges[j] * step));
        points = new int[edges.length - 1];
        Arrays.setAll(points, j -> (int) edges[j]);
        upperShares = new double[points.length];
        boolean smooth = !law.hasAtoms();
        for (int j = 0; j < points.length; j++) {
            double mass = survival[j] - survival[j + 1];
            if (mass > 0) {
                double place = Math.min(
                        Math.max(meanOfPiece(law, smooth, j, edges[j] * step, edges[j + 1] * step) / step, edges[j]),
                        edges[j + 1]);
                upperShares[j] = place - points[j];
            }
        }
    }

    /** By Simpson's rule where the survival function is nearly straight, and otherwise from the law. */
    private double meanOfPiece(Law law, boolean smooth, int piece, double from, double to) {
        double mass = survival[piece] - survival[piece + 1];
        double bend = smooth ? (law.survival((from + to) / 2) - survival[piece + 1]) / mass - 0.5 : 1;
        return Math.abs(bend) < 2e-3 ? from + (to - from) * (0.5 + bend * 2 / 3) : law.partialMean(from, to) / mass;
    }

    /** The law's own masses, less one at zero. */
    public double[] massesLessOne() {
        double[] masses = new double[size];
        addTo(masses, 1, piece -> survival[piece]);
        return masses;
    }

    /** The masses that {@link #addTo} adds, in an array that ends where they do. */
    public double[] massesLessOne(IntToDoubleFunction survivalAt) {
        double[] masses = new double[Math.min(reach(survivalAt) + 1, size)];
        addTo(masses, 1, survivalAt);
        return masses;
    }

    /** The last point to which {@link #addTo} gives any mass. */
    int reach(IntToDoubleFunction survivalAt) {
        double negligible = NEGLIGIBLE_SHARE * survivalAt.applyAsDouble(0);
        return points[Bisection.firstIndex(points.length - 1, piece -> survivalAt.applyAsDouble(piece) <= negligible)]
                + 1;
    }

    /**
     * Adds factor × (masses less one at zero), for the law whose survival at each piece's start is given. That is how
     * a cell looks given a frailty. The function falls as the piece rises.
     */
    void addTo(double[] masses, double factor, IntToDoubleFunction survivalAt) {
        double upper = survivalAt.applyAsDouble(0);
        double negligible = NEGLIGIBLE_SHARE * upper;
        for (int j = 0; j < points.length && upper > negligible; j++) {
            double lower = survivalAt.applyAsDouble(j + 1);
            double mass = factor * (upper - lower);
            int point = points[j];
            // At zero, only what leaves is counted, so that no small number is taken from a large one.
            masses[point] += point == 0 ? -mass * upperShares[j] : mass * (1 - upperShares[j]);
            masses[0] -= point == 0 ? 0 : mass;
            if (point + 1 < masses.length) {
                masses[point + 1] += mass * upperShares[j];
            }
            upper = lower;
        }
        masses[0] -= factor * upper;
    }
}
