package dev.opcap.exact.factor;

import dev.opcap.numeric.CubicTable;
import java.util.List;

/**
 * A copula under which cells are independent given some common variables. At a node of those, a loss that has the
 * survival probability s is exceeded with probability noise(scale × score(s) − shift).
 *
 * <p>Derivation: docs/methods.md#common-variables.
 */
public interface CommonFactor {
    /** A value of the common variables, and its weight in the quadrature. */
    record FactorNode(double weight, double scale, double shift) {}

    /** It rises as the survival probability, which lies in (0, 1), falls. */
    double score(double survival);

    /** The survival function of a cell's own part of its score. */
    CubicTable noise();

    /** The weight that the nodes lack of 1 is negligible, and counts as no loss. */
    List<FactorNode> nodes(Fineness fineness);

    /** About how many nodes there are, without making them. */
    double nodeCount(Fineness fineness);
}
