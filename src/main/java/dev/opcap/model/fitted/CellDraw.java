package dev.opcap.model.fitted;

import dev.opcap.law.Checks;

/**
 * One frequency and severity that a cell may have.
 *
 * @param size of negative binomial counts; infinite for Poisson ones
 */
public record CellDraw(double rate, double size, DrawnSeverity severity) {
    public CellDraw {
        new Checks()
                .atLeast("rate", rate, 0)
                .that(size > 0, "size", "must be above 0", size)
                .done();
    }
}
