package dev.opcap.fit.uncertainty;

import dev.opcap.exact.QuickVar;
import dev.opcap.exact.draws.FittedTies;
import dev.opcap.fit.dependence.ThetaByMoments;
import dev.opcap.fit.evidence.Parameter;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.margin.CellFit;
import dev.opcap.fit.recorded.Coverage;
import dev.opcap.fit.severity.FittedFamily;
import dev.opcap.fit.severity.SeverityFit;
import dev.opcap.fit.severity.SeverityFitter;
import dev.opcap.fit.uncertainty.Uncertainty.VarSpread;
import dev.opcap.law.Law;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Frequency;
import dev.opcap.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * A parametric bootstrap. A replicate draws a history from the fitted model, and fits the same frequencies and laws to
 * it. θ and the shocks' rates are not fitted again, but drawn about their estimates by their errors.
 *
 * <p>Derivation: docs/methods.md#the-bootstrap.
 */
public final class Bootstrap {
    /** The estimated seconds that the totals of all replicates may take. */
    private static final double MOST_COST = 600;

    private static final int TRIES = 20;
    private static final int REPORTS = 5;

    private record Replicate(List<Double> cells, double total) {}

    private final PointEstimate fit;
    private final SeverityFitter severities;
    private final FitSettings settings;
    private final AtomicInteger failures = new AtomicInteger();
    private final Consumer<String> progress;
    private int done;

    public Bootstrap(PointEstimate fit, SeverityFitter severities, Consumer<String> progress) {
        this.progress = progress;
        this.fit = fit;
        this.severities = severities;
        settings = fit.settings();
    }

    public Uncertainty run() {
        QuickVar total = QuickVar.of(fit.model(), settings.level());
        boolean withTotal = total.cost() * settings.replicates() <= MOST_COST;
        List<Replicate> replicates = IntStream.range(0, settings.replicates())
                .parallel()
                .mapToObj(number -> counted(replicate(number, withTotal)))
                .toList();
        List<CellFit> cells = fit.cells();
        return new Uncertainty(
                settings.replicates(),
                settings.seed(),
                withTotal
                        ? Optional.of(
                                VarSpread.of(total.value(), replicates.stream().mapToDouble(Replicate::total)))
                        : Optional.empty(),
                VarSpread.of(
                        cells.stream().mapToDouble(CellFit::valueAtRisk).sum(),
                        replicates.stream()
                                .mapToDouble(one ->
                                        one.cells.stream().mapToDouble(x -> x).sum())),
                IntStream.range(0, cells.size())
                        .mapToObj(i -> VarSpread.of(
                                cells.get(i).valueAtRisk(), replicates.stream().mapToDouble(one -> one.cells.get(i))))
                        .toList(),
                failures.get());
    }

    private synchronized Replicate counted(Replicate replicate) {
        if (done++ % Math.max(settings.replicates() / REPORTS, 1) == 0) {
            progress.accept("Bootstrap: " + done + " of " + settings.replicates() + " replicates");
        }
        return replicate;
    }

    private Replicate replicate(int number, boolean withTotal) {
        RandomDataGenerator random = new RandomDataGenerator(
                new Well19937c(new int[] {(int) (settings.seed() >>> 32), (int) settings.seed(), number}));
        // A generator's first words are much like its seed.
        random.getRandomGenerator().nextBytes(new byte[8192]);
        DrawnHistory history = new DrawnHistory(fit, random);
        Map<SeverityFit, Law> laws = new HashMap<>();
        List<Cell> cells = new ArrayList<>();
        for (CellFit cell : fit.cells()) {
            Law law = laws.computeIfAbsent(cell.severity(), severity -> refit(severity, history, random));
            cells.add(refitted(cell, history.frequency(cells.size()), law));
        }
        List<Double> alone = cells.stream()
                .map(cell -> QuickVar.of(cell, settings.level()).value())
                .toList();
        if (!withTotal || cells.size() == 1) {
            return new Replicate(alone, withTotal ? alone.get(0) : Double.NaN);
        }
        Dependence[] blocks = redrawn(cells, random).stream().toArray(Dependence[]::new);
        return new Replicate(
                alone,
                QuickVar.of(Model.of("replicate", cells, blocks), settings.level())
                        .value());
    }

    /** A pool's new law may end below the start of one of its cells, which then keeps its old one. */
    private Cell refitted(CellFit cell, Frequency recorded, Law whole) {
        Coverage coverage = cell.coverage();
        Law law = whole.mass(coverage.complete(), coverage.max()) > 1e-12
                ? whole
                : cell.severity().whole();
        return Cell.compound(cell.name(), coverage.modelled(recorded, law), coverage.modelled(law));
    }

    private Law refit(SeverityFit severity, DrawnHistory history, RandomDataGenerator random) {
        FittedFamily fitted = severity.fitted().orElse(null);
        for (int tries = 0; fitted != null && tries < TRIES; tries++) {
            // A history that gives no fit, as with too few losses, is replaced by a sample of the real one's size.
            DoubleStream survivals = tries == 0
                    ? severity.source().cells().stream().flatMapToDouble(i -> DoubleStream.of(history.survivals(i)))
                    : DoubleStream.generate(() -> random.nextUniform(0, 1)).limit(severity.losses());
            Optional<Law> law = severities.refit(
                    fitted,
                    severity.source().sample().redrawn(survivals, severity.whole(), () -> random.nextUniform(0, 1)));
            if (law.isPresent()) {
                return law.get();
            }
            failures.incrementAndGet();
        }
        return severity.whole();
    }

    private Optional<Dependence> redrawn(List<Cell> cells, RandomDataGenerator random) {
        List<Double> drawn = new ArrayList<>();
        for (Parameter parameter : fit.dependence().parameters()) {
            double error = Double.isFinite(parameter.error()) ? parameter.error() : 0;
            drawn.add(Math.max(parameter.value() + error * random.nextGaussian(0, 1), 0));
        }
        return fit.dependence()
                .match(
                        Optional::empty,
                        levy -> Optional.of(new Dependence.LevyClayton(
                                levy.cells(),
                                Math.min(Math.max(drawn.get(0), ThetaByMoments.LEAST), ThetaByMoments.GREATEST))),
                        shocks -> Optional.of(FittedTies.with(shocks, drawn, cells)));
    }
}
