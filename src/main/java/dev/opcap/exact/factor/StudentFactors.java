package dev.opcap.exact.factor;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sqrt;

import dev.opcap.numeric.CubicTable;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.numeric.StudentTail;
import java.util.ArrayList;
import java.util.List;

/**
 * Student's t copula with one correlation ρ in [0, 1). A cell's score is (√ρ Z + √(1 − ρ) Zᵢ)/R, where R² is χ²/ν. The
 * nodes are rows of Z, one for each ln R².
 */
public final class StudentFactors implements CommonFactor {
    private static final CubicTable NORMAL =
            new CubicTable(StandardNormal::survival, z -> -StandardNormal.density(z), -9, 12);

    /** Each row is moved on by this share of a step, so that the rows' errors cancel. */
    private static final double STAGGER = 0.6180339887498949;

    private final double rho;
    private final LogGammaLaw logSquare;
    private final StudentTail tail;

    public StudentFactors(double rho, double dof) {
        this.rho = rho;
        logSquare = new LogGammaLaw(dof / 2);
        tail = new StudentTail(dof);
    }

    @Override
    public double score(double survival) {
        return tail.quantile(1 - survival, survival);
    }

    @Override
    public CubicTable noise() {
        return NORMAL;
    }

    @Override
    public List<FactorNode> nodes(Fineness fineness) {
        double step = factorStep(fineness);
        double[] rows = rows(fineness);
        List<FactorNode> nodes = new ArrayList<>();
        for (int row = 0; row < rows.length; row++) {
            double height = logSquare.height(rows[row]);
            double weight = rowStep(fineness) * logSquare.peak() * height;
            double scale = exp(rows[row] / 2) / sqrt(1 - rho);
            if (rho == 0) {
                nodes.add(new FactorNode(weight, scale, 0));
                continue;
            }
            double reach = reach(fineness.negligible() / height);
            double offset = row * STAGGER % 1 * step;
            fineness.points(-Math.min(reach, reach(fineness.slack())) - offset, reach - offset, step)
                    .map(z -> z + offset)
                    .forEach(z -> nodes.add(new FactorNode(
                            weight * step * StandardNormal.density(z), scale, z * sqrt(rho / (1 - rho)))));
        }
        return nodes;
    }

    @Override
    public double nodeCount(Fineness fineness) {
        return rows(fineness).length * (rho == 0 ? 1 : 1.4 * reach(fineness.negligible()) / factorStep(fineness));
    }

    private double[] rows(Fineness fineness) {
        return fineness.points(
                        logSquare.below(fineness.negligible()),
                        logSquare.above(fineness.negligible()),
                        rowStep(fineness))
                .toArray();
    }

    /** Where the normal density falls to a share of its peak. */
    private static double reach(double share) {
        return sqrt(Math.max(-2 * log(share), 0));
    }

    /** A cell holds the information ρ/(1 − ρ) on Z. The stagger allows a longer step than one row would. */
    private double factorStep(Fineness fineness) {
        return fineness.step(0.6 * fineness.cells() * rho / (1 - rho));
    }

    /** A cell holds the information ½ on ln R², but the mean over Z blurs their sum. */
    private double rowStep(Fineness fineness) {
        double cells = fineness.cells();
        return fineness.step(cells / 2 / (1 + rho * sqrt(cells)) + 1.5 * logSquare.shape());
    }
}
