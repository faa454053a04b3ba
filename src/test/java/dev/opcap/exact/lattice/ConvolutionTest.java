package dev.opcap.exact.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvolutionTest {
    private static final LossGrid GRID = new LossGrid(1, 0, 1e-3);

    /** Each term is its length × its copies. Mass that wraps around the grid's end is damped to 10⁻⁶ of itself. */
    @ParameterizedTest
    @CsvSource({"7x1", "1x1 1x3", "3x1 500x1", "5x2", "30x1 40x1 2x5 9x1", "513x1 512x1", "700x2 3x4 100x1"})
    void itIsTheProductMultipliedOut(String shapes) {
        SplittableRandom random = new SplittableRandom(1);
        List<Convolution.Term> terms = new ArrayList<>();
        double[] expected = {1};
        for (String shape : shapes.split(" ")) {
            int[] numbers =
                    Arrays.stream(shape.split("x")).mapToInt(Integer::parseInt).toArray();
            double[] masses =
                    MathArrays.normalizeArray(random.doubles(numbers[0]).toArray(), 0.99);
            for (int copy = 0; copy < numbers[1]; copy++) {
                expected = MathArrays.convolve(expected, masses);
            }
            masses[0] -= 1;
            terms.add(new Convolution.Term(masses, numbers[1]));
        }
        double wrapped =
                1e-6 * DoubleStream.of(expected).skip(GRID.size()).max().orElse(0);
        expected[0] -= 1;
        int trusted = (int) (LossGrid.TRUSTED * GRID.size());
        assertThat(Arrays.copyOf(Convolution.of(terms, GRID), trusted))
                .containsExactly(Arrays.copyOf(expected, trusted), within(1e-11 + wrapped));
    }
}
