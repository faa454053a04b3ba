package dev.opcap.sampling.rank;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sqrt;

import dev.opcap.law.Correlation;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.numeric.StudentTail;
import dev.opcap.sampling.kernel.QuantileTable;
import dev.opcap.sampling.kernel.RandomStream;
import dev.opcap.sampling.kernel.TableLayout;
import dev.opcap.sampling.kernel.Variates;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Gaussian and t copulas, as the ranks of Z/√W for normal Z with the correlations Σ, and W = χ²(ν)/ν. Given one score x,
 * W is χ²(ν + 1)/(ν + x²) and Z follows by regression. A tilt moves Z's mean to Σμ, and shrinks W.
 *
 * <p>Derivation: docs/methods.md#moves-of-ranks.
 */
final class EllipticalRanks implements RankLaw {
    private static final double TOLERANCE = 1e-7;

    /** Tables hold positive values, so scores are stored with this added. */
    private static final double OFFSET = 40;

    /** Shrinks a t score into the range of a table. */
    private static final double T_UNIT = 1.0 / 32;

    private static final double MOST_SCORE = 8;
    private static final QuantileTable NORMAL_SCORES =
            QuantileTable.of(s -> OFFSET + StandardNormal.quantile(1 - s, s), TableLayout.Argument.SURVIVAL);
    private static final QuantileTable NORMAL_TAIL =
            QuantileTable.within(TOLERANCE, StandardNormal::survival, TableLayout.Argument.HAZARD);

    private final int size;
    private final double dof;
    private final boolean isT;
    private final Correlation correlation;

    /** Empty if all correlations are equal. */
    private final double[][] loadings;

    private final double ownLoading;
    private final double meanLoading;
    private final DoubleUnaryOperator scoreExceededWith;
    private final QuantileTable tail;

    /** Infinite degrees of freedom give the Gaussian copula. */
    EllipticalRanks(Correlation correlation, double dof, int size) {
        this.size = size;
        this.dof = dof;
        this.correlation = correlation;
        isT = Double.isFinite(dof);
        loadings = correlation instanceof Correlation.Matrix matrix ? matrix.loadings() : new double[0][];
        double rho = loadings.length == 0 ? correlation.between(0, 1) : 0;
        ownLoading = sqrt(1 - rho);
        meanLoading = sqrt(Math.max(1 + (size - 1) * rho, 0)) - ownLoading;
        if (isT) {
            StudentTail law = new StudentTail(dof);
            QuantileTable sizes = QuantileTable.within(
                    TOLERANCE, s -> 1 + Math.abs(law.quantile(1 - s, s)), TableLayout.Argument.SURVIVAL);
            scoreExceededWith = s -> Math.copySign(sizes.at(s) - 1, 0.5 - s);
            tail = QuantileTable.within(TOLERANCE, x -> law.survival(x / T_UNIT), TableLayout.Argument.HAZARD);
        } else {
            scoreExceededWith = s -> NORMAL_SCORES.at(s) - OFFSET;
            tail = NORMAL_TAIL;
        }
    }

    @Override
    public TiltedRanks pulledBy(double[][] pulls) {
        return new Shifted(Stream.of(pulls).map(this::shiftFor).toArray(Shift[]::new));
    }

    /**
     * One tilt.
     *
     * @param means those of Z, which are Σ × pulls
     * @param shrink what W is divided by
     * @param constant its term in the log likelihood ratio
     */
    private record Shift(double[] pulls, double[] means, double shrink, double constant, double divergence) {}

    /** Under a t copula, it aims at the likeliest Z and W that make μ·Z/√W as rare as a normal score of √(μ′Σμ). */
    private Shift shiftFor(double[] pulls) {
        double sum = DoubleStream.of(pulls).sum();
        double[] means = IntStream.range(0, size)
                .mapToDouble(i -> loadings.length == 0
                        ? pulls[i] + correlation.between(0, 1) * (sum - pulls[i])
                        : IntStream.range(0, size)
                                .mapToDouble(k -> between(i, k) * pulls[k])
                                .sum())
                .toArray();
        double square = Math.max(dot(pulls, means), 0);
        if (!isT || square < TOLERANCE) {
            return new Shift(pulls, means, 1, -square / 2, square / 2);
        }
        double x = scoreExceededWith.applyAsDouble(StandardNormal.survival(Math.min(sqrt(square), MOST_SCORE)));
        double shrink = 1 + x * x / dof;
        double scale = x / sqrt(shrink * square);
        return new Shift(
                DoubleStream.of(pulls).map(pull -> scale * pull).toArray(),
                DoubleStream.of(means).map(mean -> scale * mean).toArray(),
                shrink,
                (dof * log(shrink) - scale * scale * square) / 2,
                square / 2);
    }

    private double between(int first, int second) {
        return first == second ? 1 : correlation.between(first, second);
    }

    private double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    private void drawNormals(RandomStream random, double[] scores) {
        if (loadings.length > 0) {
            Arrays.fill(scores, 0, size, 0);
            for (double[] weights : loadings) {
                add(NORMAL_SCORES.at(random.nextUniform()) - OFFSET, weights, scores);
            }
            return;
        }
        double sum = 0;
        for (int i = 0; i < size; i++) {
            scores[i] = NORMAL_SCORES.at(random.nextUniform()) - OFFSET;
            sum += scores[i];
        }
        double common = meanLoading * sum / size;
        for (int i = 0; i < size; i++) {
            scores[i] = ownLoading * scores[i] + common;
        }
    }

    private void add(double factor, double[] from, double[] to) {
        for (int i = 0; i < size; i++) {
            to[i] += factor * from[i];
        }
    }

    private void toSurvivals(double[] scores, double scale) {
        for (int i = 0; i < size; i++) {
            double beyond = tail.at(Math.abs(scores[i]) * scale);
            // The sign bit picks the side, since a branch would be mispredicted half the time.
            scores[i] = (double) (Double.doubleToRawLongBits(scores[i]) >>> 63) + Math.copySign(beyond, scores[i]);
        }
    }

    private final class Shifted implements TiltedRanks {
        private final Shift[] shifts;

        Shifted(Shift[] shifts) {
            this.shifts = shifts;
        }

        @Override
        public double divergence(int tilt) {
            return shifts[tilt].divergence;
        }

        @Override
        public void draw(RankMove move, RandomStream random, double[] scores, double[] logRatios) {
            drawNormals(random, scores);
            double mixing = isT ? 2 * Variates.gamma(random, (move.isGiven() ? dof + 1 : dof) / 2) / dof : 1;
            if (move.isGiven()) {
                double x = scoreExceededWith.applyAsDouble(move.survival());
                mixing /= 1 + x * x / dof;
                double gap = x * sqrt(mixing) - scores[move.place()];
                for (int i = 0; i < size; i++) {
                    scores[i] += between(move.place(), i) * gap;
                }
            } else if (move.isTilted()) {
                mixing /= shifts[move.tilt()].shrink;
                add(1, shifts[move.tilt()].means, scores);
            }
            for (int tilt = 0; tilt < shifts.length; tilt++) {
                Shift shift = shifts[tilt];
                logRatios[tilt] +=
                        shift.constant + dot(shift.pulls, scores) - (isT ? dof / 2 * (shift.shrink - 1) * mixing : 0);
            }
            toSurvivals(scores, (isT ? T_UNIT : 1) / sqrt(mixing));
            if (move.isGiven()) {
                scores[move.place()] = move.survival();
            }
        }
    }
}
