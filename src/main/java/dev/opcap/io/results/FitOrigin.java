package dev.opcap.io.results;

import dev.opcap.fit.Assessment;
import dev.opcap.fit.Fit;
import dev.opcap.fit.evidence.Concern;
import dev.opcap.fit.input.FitSettings;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.model.fitted.FitRecord;
import dev.opcap.setting.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a fit came from: enough to repeat it.
 *
 * @param command as it would be typed in a shell
 * @param accounting how the file was read and what became of its rows, for people
 * @param warnings of the reading
 * @param naming how that command names the settings that the fit's sentences mention
 */
public record FitOrigin(
        String file,
        String sha256,
        String version,
        String command,
        List<String> accounting,
        List<String> warnings,
        Setting.Naming naming) {
    public FitOrigin {
        accounting = naming.reword(accounting);
        warnings = naming.reword(warnings);
    }

    /** The reading's warnings, and then the fit's. */
    public List<String> allWarnings(Fit fit) {
        return Stream.concat(warnings.stream(), naming.reword(fit.allWarnings()).stream())
                .toList();
    }

    public List<String> texts(List<Concern> concerns) {
        return naming.reword(concerns.stream().map(Concern::text).toList());
    }

    /** What the model carries into its runs. */
    public FitRecord recordOf(Assessment result) {
        Fit fit = result.fit();
        Optional<LossHistory.ObservationPeriod> dated =
                Optional.of(fit.period()).filter(LossHistory.ObservationPeriod::isDated);
        return new FitRecord(
                FitSettings.key(result.method()),
                file,
                sha256,
                fit.losses(),
                dated.map(LossHistory.ObservationPeriod::from),
                dated.map(LossHistory.ObservationPeriod::to),
                fit.years(),
                fit.threshold(),
                allWarnings(fit),
                result.draws());
    }
}
