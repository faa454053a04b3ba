package dev.opcap.exact.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Sums of independent losses that may reach only a short way along a grid. Each is held as its masses less one at zero,
 * in an array that ends where the masses do. What they lack of 1 lies past the grid's end.
 */
public final class Convolution {
    /** Up to this length of the shorter array, multiplying out is faster than three transforms. */
    private static final int DIRECT = 24;

    /** So many independent losses of one law. */
    public record Term(double[] massesLessOne, long copies) {
        long reach() {
            return copies * (massesLessOne.length - 1);
        }
    }

    private Convolution() {}

    /** The law of the sum. Short terms are joined first, since a transform of the grid's size costs the same for any. */
    public static double[] of(Collection<Term> terms, LossGrid grid) {
        PriorityQueue<Term> left = new PriorityQueue<>(Comparator.comparingLong(Term::reach));
        left.addAll(terms);
        List<Term> rest = new ArrayList<>();
        while (!left.isEmpty()) {
            Term first = left.remove();
            if (left.isEmpty() || first.reach() + left.element().reach() >= grid.size() / 4) {
                rest.add(first);
            } else {
                left.add(new Term(atOnce(List.of(first, left.remove()), grid), 1));
            }
        }
        return atOnce(rest, grid);
    }

    /** Adds factor × masses to a total, and returns it, or a longer copy if it is too short. */
    public static double[] add(double[] total, double factor, double[] masses) {
        double[] sum = total.length < masses.length ? Arrays.copyOf(total, masses.length) : total;
        for (int k = 0; k < masses.length; k++) {
            sum[k] += factor * masses[k];
        }
        return sum;
    }

    private static double[] atOnce(List<Term> terms, LossGrid grid) {
        long length = 1 + terms.stream().mapToLong(Term::reach).sum();
        long count = terms.stream().mapToLong(Term::copies).sum();
        double[] shortest = terms.get(0).massesLessOne;
        if (count == 1) {
            return shortest;
        }
        boolean fits = length <= grid.size();
        if (fits && count == 2 && shortest.length <= DIRECT) {
            return directly(shortest, terms.get(terms.size() - 1).massesLessOne);
        }
        int size = fits ? Math.max(2 * Integer.highestOneBit((int) length - 1), 4) : grid.size();
        Spectrum product = new Spectrum(size, !fits);
        Spectrum one = new Spectrum(size, !fits);
        for (Term term : terms) {
            one.set(term.massesLessOne);
            for (long copy = 0; copy < term.copies; copy++) {
                product.convolve(one);
            }
        }
        return Arrays.copyOf(product.massesLessOne(), (int) Math.min(length, size));
    }

    /** (1 + a)(1 + b) − 1 = a + b + ab. */
    private static double[] directly(double[] a, double[] b) {
        double[] sum = add(Arrays.copyOf(a, a.length + b.length - 1), 1, b);
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < b.length; k++) {
                sum[i + k] += a[i] * b[k];
            }
        }
        return sum;
    }
}
