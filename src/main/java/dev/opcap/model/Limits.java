package dev.opcap.model;

/** The largest model that opcap accepts. docs/model-file.md lists these. */
public final class Limits {
    public static final int CELLS = 2_500;
    public static final int GROUPS = 2_500;
    public static final int SHOCKS = 2_500;
    public static final int LEVELS = 20;
    public static final int NAME_LENGTH = 200;
    public static final int VOLUME_PERIODS = 366;

    /** Cells × periods in a Lévy block whose cells' volumes differ: each period needs its own plan in memory. */
    public static final int LEVY_CELL_PERIODS = 30_000;

    /** A chain holds a table for each link, and levy-from-copula one for each period. */
    public static final int CHAIN_CELLS = 64;

    public static final int FROM_COPULA_PERIODS = 52;

    /** Counts that a frequency copula tabulates, over all its cells. */
    public static final double COUNT_TABLE = 1e7;

    /** Past this many losses, the finest lattice would widen the annual law that a copula draws a compound cell from. */
    public static final double LOSSES_UNDER_ANNUAL_COPULA = 3e5;

    /** Beyond it, rounding swamps the exact engine's tail. */
    public static final double LEVEL = 0.99999999;

    public static final double LOSSES_PER_SCENARIO = 1e8;
    public static final long SCENARIOS = 100_000_000_000L;

    private Limits() {}
}
