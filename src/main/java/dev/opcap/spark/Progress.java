package dev.opcap.spark;

/** Told how a run is getting on, from a thread of the driver. */
public interface Progress {
    Progress NONE = (done, total) -> {};

    /** Called a few times a second while scenarios are drawn, and with done = total once all are stored. */
    void simulated(long done, long total);
}
