package dev.opcap.exact.lattice;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jtransforms.fft.DoubleFFT_1D;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/**
 * A generating function less one, at the grid's frequencies. Holding φ − 1 and not φ keeps the digits of a rare loss.
 * Mass k is tilted by e^(−14 k/size), which cuts what wraps around the end by e^−14 (Grübel and Hermesmeier 1999).
 *
 * <p>Derivation: docs/methods.md#transforms.
 */
public final class Spectrum {
    /** An exponent with a real part below this gives a transform of zero. No further loss can raise it. */
    public static final double VANISHED = -45;

    private static final double TILT = 14;
    private static final Map<Integer, Plan> PLANS = new ConcurrentHashMap<>();

    static {
        // The engine spreads its own work over the cores.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private static final class Plan {
        final DoubleFFT_1D fft;
        final double[] tilt;

        Plan(int size) {
            fft = new DoubleFFT_1D(size);
            tilt = IntStream.range(0, size)
                    .mapToDouble(k -> FastMath.exp(-TILT * k / size))
                    .toArray();
        }
    }

    /** Real and imaginary parts in turn, for the frequencies 0 to size/2. */
    public final double[] parts;

    private final boolean tilted;

    /** Zero: the transform of no loss. */
    public Spectrum(LossGrid grid) {
        this(grid.size(), true);
    }

    /** A sum that is known to fit in the size needs no tilt. */
    Spectrum(int size, boolean tilted) {
        parts = new double[size + 2];
        this.tilted = tilted;
    }

    /** The transform of masses that have had 1 taken from their first. */
    public static Spectrum of(LossGrid grid, double[] massesLessOne) {
        Spectrum spectrum = new Spectrum(grid);
        spectrum.set(massesLessOne);
        return spectrum;
    }

    /** The masses may end before the size. */
    void set(double[] massesLessOne) {
        int size = parts.length - 2;
        Plan plan = PLANS.computeIfAbsent(size, Plan::new);
        for (int k = 0; k < massesLessOne.length; k++) {
            parts[k] = tilted ? massesLessOne[k] * plan.tilt[k] : massesLessOne[k];
        }
        Arrays.fill(parts, massesLessOne.length, size, 0);
        plan.fft.realForward(parts);
        parts[size] = parts[1];
        parts[size + 1] = 0;
        parts[1] = 0;
    }

    /** The inverse of {@link #of}. */
    double[] massesLessOne() {
        int size = parts.length - 2;
        Plan plan = PLANS.computeIfAbsent(size, Plan::new);
        double[] masses = Arrays.copyOf(parts, size);
        masses[1] = parts[size];
        plan.fft.realInverse(masses, true);
        for (int k = 0; tilted && k < size; k++) {
            masses[k] /= plan.tilt[k];
        }
        return masses;
    }

    public Spectrum add(double factor, Spectrum other) {
        for (int i = 0; i < parts.length; i++) {
            parts[i] += factor * other.parts[i];
        }
        return this;
    }

    /** Adds an independent loss: (1 + a)(1 + b) − 1 = a + b + ab. */
    public Spectrum convolve(Spectrum other) {
        double[] b = other.parts;
        for (int i = 0; i < parts.length; i += 2) {
            double re = parts[i];
            double im = parts[i + 1];
            parts[i] = re + b[i] + (re * b[i] - im * b[i + 1]);
            parts[i + 1] = im + b[i + 1] + (re * b[i + 1] + im * b[i]);
        }
        return this;
    }

    /** z ↦ e^z − 1. */
    Spectrum exponentiate() {
        for (int i = 0; i < parts.length; i += 2) {
            if (parts[i] < VANISHED) {
                parts[i] = -1;
                parts[i + 1] = 0;
            } else {
                double growth = FastMath.expm1(parts[i]);
                double sine = FastMath.sin(parts[i + 1] / 2);
                parts[i] = growth - 2 * sine * sine * (1 + growth);
                parts[i + 1] = 2 * sine * FastMath.cos(parts[i + 1] / 2) * (1 + growth);
            }
        }
        return this;
    }

    /** z ↦ (1 + scale z)^power − 1: binomial and negative binomial counts, and sums of equal cells. */
    public Spectrum raise(double scale, double power) {
        if (scale == 1 && power == 1) {
            return this;
        }
        for (int i = 0; i < parts.length; i += 2) {
            double re = scale * parts[i];
            double im = scale * parts[i + 1];
            double logSquare =
                    re < -0.5 ? FastMath.log((1 + re) * (1 + re) + im * im) : FastMath.log1p(re * (2 + re) + im * im);
            parts[i] = power * logSquare / 2;
            parts[i + 1] = power * FastMath.atan2(im, 1 + re);
        }
        return exponentiate();
    }
}
