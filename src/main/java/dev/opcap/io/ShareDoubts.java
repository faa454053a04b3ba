package dev.opcap.io;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;

/** Shares that are allowed, but more likely a slip of the percent sign. Each text follows the number in a warning. */
public final class ShareDoubts {
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final BigDecimal LOWEST_USUAL = new BigDecimal("0.95");
    private static final BigDecimal REGULATORY = new BigDecimal("0.999");
    private static final BigDecimal LOOSE = new BigDecimal("0.05");
    private static final BigDecimal OUT_OF_REACH = new BigDecimal("0.0001");
    private static final BigDecimal ONE_PERCENT = new BigDecimal("0.01");

    private ShareDoubts() {}

    /** Below the median, a VaR is no capital figure: 0.999% stands for 0.999, and 0.1% for its tail. */
    public static Optional<String> ofLevel(TypedNumber level) {
        BigDecimal value = level.value();
        if (value.signum() <= 0 || value.compareTo(HALF) >= 0) {
            return Optional.empty();
        }
        BigDecimal bare = value.movePointRight(2);
        BigDecimal rest = BigDecimal.ONE.subtract(value);
        BigDecimal meant = Stream.of(bare, rest)
                .filter(usual -> usual.compareTo(LOWEST_USUAL) >= 0 && usual.compareTo(BigDecimal.ONE) < 0)
                .findFirst()
                .orElse(REGULATORY);
        return Optional.of("was read as the level " + percent(value) + ", whose VaR is exceeded in " + percent(rest)
                + " of all scenarios and is no capital figure. For the level " + percent(meant) + ", write "
                + bothWays(meant) + ".");
    }

    public static Optional<String> ofPrecision(TypedNumber precision) {
        BigDecimal value = precision.value();
        if (!precision.isPercentage() && value.compareTo(LOOSE) >= 0 && value.compareTo(BigDecimal.ONE) < 0) {
            return Optional.of("was read as " + percent(value) + ", so the VaR may be off by that much. Write "
                    + TypedNumber.show(value) + "% if you meant that, or " + percent(value) + " to confirm it.");
        }
        return value.compareTo(OUT_OF_REACH) <= 0 ? ofShare(precision) : Optional.empty();
    }

    /** For what is seldom below 1%, such as a haircut or a correlation. */
    public static Optional<String> ofShare(TypedNumber share) {
        BigDecimal value = share.value();
        if (!share.isPercentage() || value.signum() == 0 || value.abs().compareTo(ONE_PERCENT) >= 0) {
            return Optional.empty();
        }
        BigDecimal bare = value.movePointRight(2);
        return Optional.of("was read as " + TypedNumber.show(value) + ". Write " + bothWays(bare)
                + " if you meant that, or " + TypedNumber.show(value) + " to confirm it.");
    }

    private static String bothWays(BigDecimal share) {
        return percent(share) + " or " + TypedNumber.show(share);
    }

    private static String percent(BigDecimal share) {
        return TypedNumber.show(share.movePointRight(2)) + "%";
    }
}
