package dev.opcap.sampling.block;

/** Is also shown the losses that tail sampling gives to single scenarios, so that those can be told event by event. */
public interface ReplayObserver extends LossObserver {
    /**
     * A loss in one scenario.
     *
     * @param origin as {@link #enter} numbers it
     * @param number that of its event among the scenario's extra ones, or else among its cell's own
     */
    void seeInRow(long scenario, int cell, int origin, long number, double loss, boolean extra);

    /** What takes a scenario's extra event under sampler 1. It must pass the losses on to the given rows. */
    RestOfEvent.EventSink extraOf(long scenario, RestOfEvent.EventSink rows);
}
