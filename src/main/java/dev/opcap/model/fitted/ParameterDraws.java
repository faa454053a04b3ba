package dev.opcap.model.fitted;

import java.util.List;
import java.util.Optional;

/**
 * Equally likely sets of parameters, given the losses. Draw k of the bank is draw k of every cell and of the dependence.
 *
 * @param dependence empty if the cells were fitted as independent
 */
public record ParameterDraws(List<CellDraws> cells, Optional<DependenceDraws> dependence) {
    public ParameterDraws {
        cells = List.copyOf(cells);
    }

    public int count() {
        return cells.isEmpty() ? 1 : cells.get(0).draws().size();
    }
}
