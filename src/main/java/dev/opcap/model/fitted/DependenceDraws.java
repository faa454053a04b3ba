package dev.opcap.model.fitted;

import java.util.List;

/**
 * The draws of θ, or of the shocks' rates.
 *
 * @param type of the block, as in a model file
 * @param fitted the parameters as the fit wrote them. The draws hold for no others
 */
public record DependenceDraws(String type, List<Double> fitted, List<List<Double>> draws) {
    public DependenceDraws {
        fitted = List.copyOf(fitted);
        draws = List.copyOf(draws);
    }
}
