package dev.opcap.sampling.copula;

import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;

import dev.opcap.law.Copula;
import dev.opcap.law.CopulaVisitor;
import dev.opcap.numeric.Roots;
import dev.opcap.sampling.kernel.RandomStream;
import java.util.Arrays;
import java.util.stream.Stream;

/** Draws from a copula, as survival probabilities: the small ones are the large losses, and keep their digits. */
public interface CopulaDraws {
    /** Fills survivals[cell][scenario]. */
    void draw(RandomStream random, double[][] survivals);

    static CopulaDraws of(Copula any) {
        return any.accept(new CopulaVisitor<>() {
            @Override
            public CopulaDraws gaussian(Copula.Gaussian copula) {
                return new EllipticalDraws(copula.correlation(), Double.POSITIVE_INFINITY);
            }

            @Override
            public CopulaDraws studentT(Copula.StudentT copula) {
                return new EllipticalDraws(copula.correlation(), copula.dof());
            }

            @Override
            public CopulaDraws gumbel(Copula.Gumbel copula) {
                return ArchimedeanDraws.gumbel(copula.delta());
            }

            @Override
            public CopulaDraws gumbelAlpha(Copula.GumbelAlpha copula) {
                return (random, survivals) -> drawGumbelAlpha(copula, random, survivals);
            }

            @Override
            public CopulaDraws clayton(Copula.Clayton copula) {
                return ArchimedeanDraws.clayton(copula.theta());
            }

            @Override
            public CopulaDraws frank(Copula.Frank copula) {
                return copula.isIndependent()
                        ? ArchimedeanDraws.gumbel(1)
                        : ArchimedeanDraws.frankOfAnySign(copula.theta());
            }

            @Override
            public CopulaDraws comonotone(Copula.Comonotone copula) {
                return CopulaDraws::drawComonotone;
            }
        });
    }

    private static void drawComonotone(RandomStream random, double[][] survivals) {
        Arrays.setAll(survivals[0], scenario -> random.nextUniform());
        Stream.of(survivals).forEach(cell -> System.arraycopy(survivals[0], 0, cell, 0, cell.length));
    }

    private static void drawGumbelAlpha(Copula.GumbelAlpha copula, RandomStream random, double[][] survivals) {
        for (int scenario = 0; scenario < survivals[0].length; scenario++) {
            survivals[0][scenario] = random.nextUniform();
            survivals[1][scenario] = otherGiven(copula, survivals[0][scenario], random);
        }
    }

    /** One cell's survival probability given the other's. It inverts ∂C/∂u in b = −ln v. */
    static double otherGiven(Copula.GumbelAlpha copula, double survival, RandomStream random) {
        double a = -log1p(-survival);
        double target = log(random.nextUniform());
        return -expm1(-Roots.firstNonNegative(x -> target - copula.logConditional(a, x), 0, a - target));
    }
}
