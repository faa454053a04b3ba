package dev.opcap.exact.factor;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;

import dev.opcap.numeric.CubicTable;

/**
 * An Archimedean copula. Given its frailty V, a rank is below r with probability exp(−V ψ⁻¹(r)). So the score is
 * −ln ψ⁻¹(r), the shift is ln V, and the noise has Gumbel's law, which holds the information 1 for each cell.
 */
interface Frailty extends CommonFactor {
    CubicTable GUMBEL = new CubicTable(y -> -expm1(-exp(-y)), y -> -exp(-y - exp(-y)), -4, 60);

    @Override
    default CubicTable noise() {
        return GUMBEL;
    }
}
