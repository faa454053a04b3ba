package dev.opcap.model.fitted;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Where a fitted model came from. It changes no scenario.
 *
 * @param sha256 of the loss file
 * @param from with {@code to}, the observation period; both are empty for losses without dates
 * @param threshold empty unless all losses share one
 * @param draws empty where the parameters are taken as certain
 */
public record FitRecord(
        String method,
        String lossFile,
        String sha256,
        long losses,
        Optional<LocalDate> from,
        Optional<LocalDate> to,
        double years,
        OptionalDouble threshold,
        List<String> warnings,
        Optional<ParameterDraws> draws) {
    public FitRecord {
        warnings = List.copyOf(warnings);
    }
}
