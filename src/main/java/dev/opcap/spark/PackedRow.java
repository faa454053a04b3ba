package dev.opcap.spark;

/** A scenario as a bean for Spark's encoder. One primitive array crosses into Spark without boxing any loss. */
public final class PackedRow {
    private long scenario;
    private double[] losses = {};

    public long getScenario() {
        return scenario;
    }

    public void setScenario(long scenario) {
        this.scenario = scenario;
    }

    /** The total, then each cell's loss. */
    public double[] getLosses() {
        return losses;
    }

    public void setLosses(double[] losses) {
        this.losses = losses;
    }
}
