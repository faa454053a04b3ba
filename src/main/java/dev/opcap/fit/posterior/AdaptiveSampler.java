package dev.opcap.fit.posterior;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sqrt;

import dev.opcap.numeric.StandardNormal;
import dev.opcap.numeric.TabulatedMath;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * Importance sampling from Student's t law with four degrees of freedom. Its centre and shape are moved to those of the
 * weighted points, round by round, with the weights flattened as far as is needed for a quarter of the points to count.
 *
 * <p>Derivation: docs/methods.md#sampling-a-cell.
 *
 * @param <T> what a point stands for
 */
final class AdaptiveSampler<T> {
    private static final int MOST_ROUNDS = 12;
    private static final double COUNTING_SHARE = 0.25;

    /** Of the points that are asked for in the end, so many should count. */
    private static final double FINAL_SHARE = 0.12;

    private static final int MOST_REDRAWS = 2;
    private static final double[] STRIDES =
            DoubleStream.of(2, 3, 5, 7, 11, 13, 17).map(StrictMath::sqrt).toArray();

    /** A point's meaning, and the logarithm of a density or a weight there. */
    record Weighed<T>(T value, double log) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Tried<T>(double[] point, Weighed<T> weighed) {}

    private final Function<double[], Optional<Weighed<T>>> target;
    private final RandomStream random;
    private final int dimensions;
    private double[] centre;

    /** The lower Cholesky factor of the t law's scale matrix. */
    private double[][] factor;

    /** @param target empty where the density is 0 */
    AdaptiveSampler(
            Function<double[], Optional<Weighed<T>>> target,
            double[] centre,
            double[] deviations,
            RandomStream random) {
        this.target = target;
        this.centre = centre;
        this.random = random;
        dimensions = centre.length;
        factor = MatrixUtils.createRealDiagonalMatrix(deviations).getData();
    }

    /** Returns the logarithm of the target's integral, roughly. */
    double adapt(int size) {
        double logIntegral = Double.NEGATIVE_INFINITY;
        boolean settled = false;
        for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
            List<Tried<T>> tried = draw(size, random.split(round));
            if (tried.size() <= 2 * dimensions) {
                widen(tried);
                continue;
            }
            double[] logs = logsOf(tried);
            double power = flattening(logs, COUNTING_SHARE);
            settled = power > 0.5 && (round > 0 || power == 1);
            logIntegral = logOfSum(logs);
            match(tried, weights(logs, power));
        }
        return logIntegral;
    }

    /** The power of the weights at which a share of the points counts. */
    private double flattening(double[] logs, double share) {
        double wanted = Math.max(share * logs.length, dimensions + 2.0);
        double power = 1;
        while (effectiveCount(weights(logs, power)) < wanted && power > 1e-12) {
            power *= 0.6;
        }
        return power;
    }

    /**
     * Points whose weights add up to an estimate of the integral. A few heavy ones show a part of the target that the small rounds
     * missed, so the law is fitted to them and twice as many are drawn. In the end no weight may exceed the mean times the root of
     * their number (Ionides 2008), since one law alone would give a range that is far too narrow.
     */
    List<Weighed<T>> sample(int size) {
        List<Tried<T>> tried = draw(size, random.split(MOST_ROUNDS));
        for (int again = 1; again <= MOST_REDRAWS && tried.size() > 4 * dimensions; again++) {
            double[] logs = logsOf(tried);
            if (effectiveCount(weights(logs, 1)) >= FINAL_SHARE * size) {
                break;
            }
            match(tried, weights(logs, flattening(logs, FINAL_SHARE / 4)));
            tried = draw(size << again, random.split(MOST_ROUNDS + (long) again));
        }
        double cap = tried.isEmpty() ? 0 : logOfSum(logsOf(tried)) - log(tried.size()) / 2;
        return tried.stream()
                .map(one -> new Weighed<>(one.weighed.value, Math.min(one.weighed.log, cap)))
                .toList();
    }

    private double[] logsOf(List<Tried<T>> tried) {
        return tried.stream().mapToDouble(one -> one.weighed.log).toArray();
    }

    /** The points are a Kronecker sequence with a random shift, which covers the law more evenly than chance would. */
    private List<Tried<T>> draw(int size, RandomStream shifts) {
        double[] uniforms = DoubleStream.generate(shifts::nextUniform)
                .limit(dimensions + 2L)
                .toArray();
        double logScale = Gamma.logGamma(2 + dimensions / 2.0) - dimensions / 2.0 * log(4 * Math.PI) + log(size);
        for (int j = 0; j < dimensions; j++) {
            logScale -= log(factor[j][j]);
        }
        List<Tried<T>> tried = new ArrayList<>();
        double[] scores = new double[dimensions];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < uniforms.length; j++) {
                double next = uniforms[j] + STRIDES[j];
                uniforms[j] = RandomStream.withinOpenUnit(next - Math.floor(next));
            }
            double stretch = sqrt(-2 / TabulatedMath.log(uniforms[dimensions] * uniforms[dimensions + 1]));
            double[] point = centre.clone();
            double squares = 0;
            for (int j = 0; j < dimensions; j++) {
                scores[j] = stretch * StandardNormal.quantile(uniforms[j], 1 - uniforms[j]);
                squares += scores[j] * scores[j];
                for (int k = 0; k <= j; k++) {
                    point[j] += factor[j][k] * scores[k];
                }
            }
            double logProposal = logScale - (2 + dimensions / 2.0) * TabulatedMath.log1p(squares / 4);
            target.apply(point)
                    .filter(found -> Double.isFinite(found.log))
                    .ifPresent(found ->
                            tried.add(new Tried<>(point, new Weighed<>(found.value, found.log - logProposal))));
        }
        return tried;
    }

    /** Where nearly all points missed the target, the next round starts from one that did not, or looks farther. */
    private void widen(List<Tried<T>> tried) {
        if (tried.isEmpty()) {
            factor = MatrixUtils.createRealMatrix(factor).scalarMultiply(1.5).getData();
        } else {
            centre = Collections.max(tried, Comparator.comparingDouble(one -> one.weighed.log)).point;
        }
    }

    /** A little of the old shape stays, so that few points cannot flatten the new one. */
    private void match(List<Tried<T>> tried, double[] weights) {
        double sum = DoubleStream.of(weights).sum();
        double[] mean = new double[dimensions];
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < dimensions; j++) {
                mean[j] += weights[i] / sum * tried.get(i).point[j];
            }
        }
        RealMatrix old = MatrixUtils.createRealMatrix(factor);
        double[][] shape = old.multiply(old.transpose()).scalarMultiply(0.02).getData();
        for (int i = 0; i < weights.length; i++) {
            double[] point = tried.get(i).point;
            for (int j = 0; j < dimensions; j++) {
                for (int k = 0; k < dimensions; k++) {
                    shape[j][k] += weights[i] / sum * ((point[j] - mean[j]) * (point[k] - mean[k]));
                }
            }
        }
        centre = mean;
        factor = new CholeskyDecomposition(MatrixUtils.createRealMatrix(shape), 1e-6, 0)
                .getL()
                .getData();
    }

    private static double[] weights(double[] logs, double power) {
        double greatest = DoubleStream.of(logs).max().orElseThrow();
        double[] weights = new double[logs.length];
        Arrays.setAll(weights, i -> FastMath.exp(power * (logs[i] - greatest)));
        return weights;
    }

    private static double logOfSum(double[] logs) {
        return DoubleStream.of(logs).max().orElseThrow()
                + log(DoubleStream.of(weights(logs, 1)).sum());
    }

    /** Kish's (Σ w)²/Σ w². */
    private static double effectiveCount(double[] weights) {
        double sum = 0;
        double squares = 0;
        for (double weight : weights) {
            sum += weight;
            squares += weight * weight;
        }
        return sum * sum / squares;
    }
}
