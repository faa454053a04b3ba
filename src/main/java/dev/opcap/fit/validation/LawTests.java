package dev.opcap.fit.validation;

import static java.lang.StrictMath.sqrt;

import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.severity.FittedFamily;
import dev.opcap.fit.severity.GoodnessOfFit;
import dev.opcap.fit.severity.LossSample;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.fit.severity.SeverityFitter;
import dev.opcap.law.Law;
import dev.opcap.law.Spliced;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * p-values for KS and AD by a parametric bootstrap, since the tables do not hold for fitted laws. It stops once both statistics
 * have been exceeded often enough (Besag and Clifford 1991), so only a doubtful law takes all replicates.
 *
 * <p>Derivation: docs/methods.md#a-validators-checks.
 */
public final class LawTests {
    private static final int MOST_REPLICATES = 199;

    /** Shared out over the laws, within bounds. */
    private static final int EXCEEDANCES = 400;

    private static final int FEWEST_EXCEEDANCES = 7;

    /** From about so many losses on, √n × KS and AD have the same law whatever n is. */
    private static final int ENOUGH_LOSSES = 200;

    private static final int ENOUGH_IN_A_TAIL = 25;

    private final SeverityFitter severities;
    private final long seed;
    private final int exceedances;

    private LawTests(FitSettings settings, int laws) {
        severities = new SeverityFitter(settings);
        seed = settings.seed();
        exceedances = Math.max(EXCEEDANCES / Math.max(laws, 1), FEWEST_EXCEEDANCES);
    }

    /**
     * For each cell and pool that has a ranking, the type of law that the model has.
     *
     * @param best the same cells with the laws that rank best, which serve where that type cannot be fitted on its own
     */
    public static List<FitChecks.TestedLaw> of(List<CellFit> cells, List<CellFit> best, FitSettings settings) {
        Map<SeverityFit, SeverityFit> written = new LinkedHashMap<>();
        for (int cell = 0; cell < cells.size(); cell++) {
            if (!cells.get(cell).severity().ranking().isEmpty()) {
                written.putIfAbsent(best.get(cell).severity(), cells.get(cell).severity());
            }
        }
        LawTests tests = new LawTests(settings, written.size());
        return List.copyOf(written.entrySet()).parallelStream()
                .flatMap(one -> one
                        .getValue()
                        .chosen()
                        .flatMap(chosen -> one.getKey().likeliest(chosen.kind()))
                        .or(() -> one.getKey().fitted())
                        .map(fitted -> tests.test(one.getKey().source(), fitted))
                        .stream())
                .toList();
    }

    private FitChecks.TestedLaw test(SeverityFit.LossGroup source, FittedFamily fitted) {
        LossSample sample = source.sample();
        Law law = fitted.law();
        GoodnessOfFit.Distances seen = GoodnessOfFit.distances(sample, law);
        double tailShare = law instanceof Spliced spliced ? spliced.tailWeight() : 1;
        int size = (int) Math.min(sample.size(), Math.max(ENOUGH_LOSSES, ENOUGH_IN_A_TAIL / tailShare));
        RandomStream random =
                new RandomStream(seed).split(RandomStream.label(source.name())).split(1);
        ExceedanceCount ks = new ExceedanceCount();
        ExceedanceCount ad = new ExceedanceCount();
        int replicates = 0;
        for (int tries = 0;
                replicates < MOST_REPLICATES && tries < 2 * MOST_REPLICATES && !(ks.isFull() && ad.isFull());
                tries++) {
            LossSample drawn =
                    sample.redrawn(DoubleStream.generate(random::nextUniform).limit(size), law, random::nextUniform);
            Optional<GoodnessOfFit.Distances> found =
                    severities.refit(fitted, drawn).map(again -> GoodnessOfFit.distances(drawn, again));
            if (found.isPresent()) {
                replicates++;
                ks.add(found.get().ks() * sqrt(size) >= seen.ks() * sqrt(sample.size()));
                ad.add(found.get().ad() >= seen.ad());
            }
        }
        return new FitChecks.TestedLaw(
                source.name(),
                fitted.family().kind().toString(),
                seen.ks(),
                ks.pValue(),
                seen.ad(),
                ad.pValue(),
                replicates);
    }

    private final class ExceedanceCount {
        private int tried;
        private int exceeded;

        boolean isFull() {
            return exceeded >= exceedances;
        }

        void add(boolean exceeds) {
            if (!isFull()) {
                tried++;
                exceeded += exceeds ? 1 : 0;
            }
        }

        double pValue() {
            return isFull() ? (double) exceeded / tried : tried == 0 ? Double.NaN : (exceeded + 1.0) / (tried + 1);
        }
    }
}
