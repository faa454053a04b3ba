package dev.opcap.cli.fit;

import dev.opcap.fit.input.AverageSettings;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.TailPrior;
import dev.opcap.fit.posterior.AveragedLaw;
import dev.opcap.io.BadInputException;
import dev.opcap.law.Checks;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which model {@code fit} writes, and how it finds the range. */
final class MethodOptions {
    /** With fewer, a 95% range would end near the extremes. */
    private static final int FEWEST_DRAWS = 100;

    private static final int MOST_DRAWS = 10_000;

    /** Cells × draws, so that the model file stays within its limit. */
    private static final int MOST_CELL_DRAWS = 250_000;

    @Option(
            names = "--method",
            paramLabel = "best|averaged",
            description =
                    "best takes the law that ranks first. averaged weighs all laws and parameters, is usually nearer the truth, and carries its range into every run. Default: best.")
    private @Nullable String method;

    @Option(
            names = "--prior-slope",
            paramLabel = "S",
            description =
                    "The bank's typical tail slope, about a GPD's xi, as you would guess it before seeing the losses. Default: 0.65.")
    private @Nullable String slope;

    @Option(
            names = "--prior-doubt",
            paramLabel = "D",
            description = "The standard deviation of that guess. Default: 0.35.")
    private @Nullable String doubt;

    @Option(
            names = "--prior-spread",
            paramLabel = "SHARE",
            description = "About how much the cells' slopes differ from the typical one. Default: 20%%.")
    private @Nullable String spread;

    @Option(
            names = "--draws",
            paramLabel = "N",
            description = "The draws that the range rests on. Default: 1000, and fewer above 22 cells.")
    private @Nullable String draws;

    @Option(names = "--checks", description = "Make a validator's checks even above 200,000 losses.")
    private boolean checks;

    @Option(
            names = "--no-checks",
            description = "Leave out the p-values, the fits to changed losses and the back-test.")
    private boolean noChecks;

    /** @param cells 1 to check the options before the file is read */
    AverageSettings settings(FitSettings fit, int cells) {
        if (checks && noChecks) {
            throw new BadInputException("--checks and --no-checks cannot both be given");
        }
        TailPrior usual = TailPrior.DEFAULT;
        AverageSettings asked = new AverageSettings(
                FitValues.choice("--method", method, AverageSettings.FitMethod.BEST),
                new TailPrior(
                        between("--prior-slope", slope, 0.01, 2, usual.slope()),
                        between("--prior-doubt", doubt, 0.01, 10, usual.doubt()),
                        between("--prior-spread", spread, 0.02, 1, usual.spread())),
                draws == null
                        ? OptionalInt.empty()
                        : OptionalInt.of(FitValues.whole(
                                "--draws",
                                draws,
                                FEWEST_DRAWS,
                                Math.max(Math.min(MOST_DRAWS, MOST_CELL_DRAWS / cells), FEWEST_DRAWS))),
                Optional.of(checks).filter(any -> checks || noChecks));
        if (asked.isAveraged() && fit.replicates() > 0) {
            throw new BadInputException(
                    "--bootstrap is for --method best. The range of --method averaged already holds the parameters' error, and that of the laws");
        }
        if (asked.isAveraged() && fit.ties().levyMethod() == FitSettings.LevyMethod.JOINT) {
            throw new BadInputException(
                    "--levy-fit joint is for --method best. Under --method averaged, the cells' laws come from the average");
        }
        if (asked.isAveraged() && AveragedLaw.askedFor(fit.margins()).isEmpty()) {
            throw new BadInputException(
                    "--method averaged takes as --severity only auto, lognormal, gpd, weibull, log-logistic, burr, exponential or spliced, and as --body only lognormal, weibull or log-logistic");
        }
        return asked;
    }

    private static double between(String option, @Nullable String given, double least, double most, double otherwise) {
        return given == null
                ? otherwise
                : FitValues.number(
                        option,
                        given,
                        value -> value >= least && value <= most,
                        "from " + Checks.show(least) + " to " + Checks.show(most));
    }
}
