package dev.opcap.bench;

import dev.opcap.Opcap;
import dev.opcap.exact.ExactEngine;
import dev.opcap.measure.Risk;
import dev.opcap.model.Model;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds for the exact engine to choose its grids and solve a model's total. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@State(Scope.Thread)
public class ExactBench {
    @Param("conf/poisson-lognormal.yaml")
    public String model;

    private Model loaded;

    @Setup
    public void load() {
        loaded = Opcap.load(Path.of(model));
    }

    @Benchmark
    public Risk solve() {
        return new ExactEngine(loaded).total();
    }
}
