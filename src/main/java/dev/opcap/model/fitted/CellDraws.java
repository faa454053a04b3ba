package dev.opcap.model.fitted;

import dev.opcap.law.Law;
import java.util.List;

/**
 * One cell's draws.
 *
 * @param min with {@code max}, the losses that each severity is conditioned on
 * @param fitted the cell as the fit wrote it. The draws hold for no other
 */
public record CellDraws(String name, double min, double max, CellDraw fitted, List<CellDraw> draws) {
    public CellDraws {
        draws = List.copyOf(draws);
    }

    public Law lawOf(CellDraw draw) {
        return draw.severity().law(min, max);
    }
}
