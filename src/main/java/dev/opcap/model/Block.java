package dev.opcap.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Cells that depend on each other and on no other cell, in the order in which the dependence names them. */
public record Block(Dependence dependence, List<Cell> cells) {
    public Block {
        cells = List.copyOf(cells);
    }

    /** A stretch of the horizon in which no cell's rate changes, with the cells' yearly rates in block order. */
    public record Period(double share, List<Double> rates) {
        public double[] rateArray() {
            return rates.stream().mapToDouble(rate -> rate).toArray();
        }
    }

    /**
     * The horizon of a block of Poisson cells, cut wherever a cell's volume changes. Where the copula is homogeneous
     * and all cells share their volume factors, the horizon's losses are those of one period at the mean rates.
     */
    public List<Period> periods() {
        List<Frequency.Poisson> counts =
                cells.stream().map(cell -> cell.poisson().orElseThrow()).toList();
        if (counts.stream().map(Frequency.Poisson::volume).distinct().count() == 1) {
            return List.of(
                    new Period(1, counts.stream().map(Frequency::meanRate).toList()));
        }
        List<Period> periods = new ArrayList<>();
        double start = 0;
        for (double end : periodEnds(counts)) {
            double middle = (start + end) / 2;
            periods.add(new Period(
                    end - start,
                    counts.stream().map(count -> count.rateAt(middle)).toList()));
            start = end;
        }
        return periods;
    }

    /** How many periods {@link #periods} has, without building them. */
    static int periodCount(List<Frequency.Poisson> counts) {
        return counts.stream().map(Frequency.Poisson::volume).distinct().count() == 1 ? 1 : periodEnds(counts).length;
    }

    private static double[] periodEnds(List<Frequency.Poisson> counts) {
        return counts.stream()
                .map(count -> count.volume().size())
                .distinct()
                .flatMapToDouble(size -> IntStream.rangeClosed(1, size).mapToDouble(end -> (double) end / size))
                .sorted()
                .distinct()
                .toArray();
    }
}
