package dev.opcap.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComplexGammaTest {
    /** By scipy.special.loggamma. */
    @ParameterizedTest
    @CsvSource({
        "0, -0.0, 0.0",
        "0.001, -8.224667628434743e-07, -0.000577215264216106",
        "0.5, -0.19094549918678005, -0.24405829890542763",
        "-3, -3.244144299589757, -1.0533507710686134",
        "40, -60.06847481153422, 108.33849295121101",
        "2500, -3922.159855448609, 17060.900391970798"
    })
    void meetsSciPy(double y, double real, double imaginary) {
        Complex log = ComplexGamma.logOfOnePlusI(y);
        assertThat(log.getReal()).isCloseTo(real, within(3e-14 * (1 + Math.abs(real))));
        assertThat(log.getImaginary()).isCloseTo(imaginary, within(3e-14 * (1 + Math.abs(imaginary))));
    }
}
