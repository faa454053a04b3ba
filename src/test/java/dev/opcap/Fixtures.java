package dev.opcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.opcap.law.Constant;
import dev.opcap.law.Law;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.SamplingDesign;
import dev.opcap.model.Cell;
import dev.opcap.model.Frequency;
import dev.opcap.model.Model;
import dev.opcap.numeric.StandardNormal;
import dev.opcap.sampling.tail.FurtherMoves;
import dev.opcap.sampling.tail.TailSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/** Models and outside values that many tests share. */
public final class Fixtures {
    /** Standard errors allowed in a statistical test: one comparison in 150,000 fails by chance. */
    public static final double Z = 4.5;

    private Fixtures() {}

    public static Law law(String yaml) {
        return Opcap.parse("cells: [{name: a, annual_loss: " + yaml + "}]")
                .cells()
                .get(0)
                .law();
    }

    /** A Poisson cell whose losses are all 1, so that its column holds its counts. */
    public static Cell counter(String name, double rate) {
        return Cell.compound(name, new Frequency.Poisson(rate), new Constant(1));
    }

    /** A plan that no tuner would choose: even shares of jumps, with no other moves. */
    public static TailSettings evenPlan(int clusterSize, double binFloor, int bins) {
        return new TailSettings(
                SamplingDesign.LATEST_SAMPLER,
                clusterSize,
                binFloor,
                2,
                Collections.nCopies(bins, 1.0 / bins),
                new FurtherMoves(2 * clusterSize, List.of(), 0, List.of(), 0));
    }

    public static Model reference(String name) {
        return Opcap.load(Path.of(name.equals("bank-56") ? "conf" : "src/test/resources/reference", name + ".yaml"));
    }

    /** A public loss file that is not ours to ship. Without it the test is skipped, and says so. */
    public static Path outsideData(String name) {
        Path file = Path.of(System.getProperty("opcap.data", "../shared/data"), name);
        assumeTrue(
                Files.exists(file),
                () -> "it needs " + name + ", which is not part of opcap; name its folder with -Dopcap.data=DIR");
        return file;
    }

    public static JsonNode resource(String name) {
        return json(read(Path.of("src/test/resources", name)));
    }

    public static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<JsonNode> items(JsonNode array) {
        List<JsonNode> items = new ArrayList<>();
        array.forEach(items::add);
        return items;
    }

    /** Asserts that a sample's mean is the expected one, within Z of its own standard errors. */
    public static void assertMean(String what, double[] sample, double expected) {
        assertMean(what, sample, expected, 1e-12 * Math.abs(expected));
    }

    /** The same where the expected value has an error of its own. */
    public static void assertMean(String what, double[] sample, double expected, double ownError) {
        double mean = DoubleStream.of(sample).average().orElseThrow();
        double variance = DoubleStream.of(sample)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElseThrow();
        assertThat(mean).as(what).isCloseTo(expected, within(Z * Math.sqrt(variance / sample.length) + ownError));
    }

    /** Asserts that so many of so many trials is a likely count at the given probability. */
    public static void assertShare(String what, long count, long trials, double probability) {
        double spread = Math.sqrt(trials * probability * (1 - probability));
        // The last term allows for the skew of a small count.
        assertThat((double) count)
                .as(what)
                .isCloseTo(trials * probability, within(Z * spread + (spread > 0 ? Z * Z / 6 : 0)));
    }

    /** Asserts that a 95% interval, stretched about its middle from 1.96 standard errors to Z, holds the truth. */
    public static void assertAgrees(String what, Estimate estimate, double truth) {
        double reach = (estimate.high() - estimate.low()) / 2 * Z / StandardNormal.Z_95;
        assertThat(reach).as("the tolerance of " + what).isLessThan(truth);
        assertThat((estimate.low() + estimate.high()) / 2).as(what).isCloseTo(truth, within(reach));
    }
}
