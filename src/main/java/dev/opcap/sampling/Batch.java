package dev.opcap.sampling;

/**
 * Consecutive scenarios, as a column for each cell. It is valid until its worker draws the next batch.
 */
public final class Batch {
    private final long firstScenario;
    private final int size;
    private final double[][] losses;
    private final double[] totals;

    Batch(long firstScenario, int size, double[][] losses, double[] totals) {
        this.firstScenario = firstScenario;
        this.size = size;
        this.losses = losses;
        this.totals = totals;
    }

    public long firstScenario() {
        return firstScenario;
    }

    public int size() {
        return size;
    }

    /** The loss of the cell at a position of the model. */
    public double loss(int cell, int row) {
        return losses[cell][row];
    }

    /** A scenario's total, then each cell's loss. */
    public double[] row(int row) {
        double[] values = new double[1 + losses.length];
        values[0] = totals[row];
        for (int cell = 0; cell < losses.length; cell++) {
            values[1 + cell] = losses[cell][row];
        }
        return values;
    }

    public double total(int row) {
        return totals[row];
    }
}
