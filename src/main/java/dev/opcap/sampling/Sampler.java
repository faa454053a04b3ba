package dev.opcap.sampling;

import dev.opcap.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws a model's scenarios in batches of a fixed size. A batch depends only on the model, the seed and its own
 * number. A sampler is immutable and may be shared; each thread takes a {@link Worker}.
 */
public final class Sampler {
    /** Raised whenever the same model and seed would give other rows. */
    public static final int VERSION = 1;

    /** Scenarios in a batch. */
    public static final int BATCH = 1024;

    private final Model model;
    private final List<BlockSampler> blocks;
    private final int[] orderOfSum;

    public Sampler(Model model) {
        this.model = model;
        blocks = BlockSamplers.of(model);
        orderOfSum = model.inOrderOfSum(
                IntStream.range(0, model.cells().size()).boxed().toList());
    }

    /** The batches that so many scenarios take. */
    public static long batches(long scenarios) {
        return (scenarios + BATCH - 1) / BATCH;
    }

    /** Whether this JVM draws with the Vector API. It changes the speed, and no bit of the result. */
    public static boolean usesVectors() {
        return !(Kernels.FASTEST instanceof ScalarKernels);
    }

    public Worker newWorker() {
        return newWorker(Kernels.FASTEST);
    }

    Worker newWorker(Kernels kernels) {
        return new Worker(kernels);
    }

    /** Draws batches for one thread. */
    public final class Worker {
        private final Workspace workspace;
        private final double[][] columns;
        private final double[] totals = new double[BATCH];

        private Worker(Kernels kernels) {
            workspace = new Workspace(model.cells().size(), kernels);
            double[] weights = new double[BATCH];
            Arrays.fill(weights, 1);
            columns = Stream.concat(Stream.of(weights, totals), Stream.of(workspace.losses))
                    .toArray(double[][]::new);
        }

        /**
         * Draws a batch. The run's last batch is cut to the model's scenario count.
         *
         * @throws OverflowException if a loss or a total is not finite
         */
        public Batch draw(long number) {
            long first = number * BATCH;
            int size = (int) Math.min(BATCH, model.simulation().scenarios() - first);
            RandomStream random = new RandomStream(model.simulation().seed()).split(number);
            workspace.clear();
            for (BlockSampler block : blocks) {
                RandomStream own = random.split(block.label());
                for (int start = 0; start < size; start += block.span()) {
                    workspace.aimAt(start, block.span());
                    block.sample(own.split(start), workspace);
                }
            }
            addUp(first, size);
            return new Batch(first, size, columns);
        }

        private void addUp(long first, int size) {
            Arrays.fill(totals, 0);
            for (int cell : orderOfSum) {
                double[] losses = workspace.losses[cell];
                for (int row = 0; row < BATCH; row++) {
                    totals[row] += losses[row];
                }
            }
            for (int row = 0; row < size; row++) {
                if (!Double.isFinite(totals[row])) {
                    throw new OverflowException("in scenario " + (first + row) + ", " + culprit(row), totals[row]);
                }
            }
        }

        private String culprit(int row) {
            return IntStream.range(0, model.cells().size())
                    .filter(cell -> !Double.isFinite(workspace.losses[cell][row]))
                    .mapToObj(cell -> "the loss of \"" + model.cells().get(cell).name() + "\"")
                    .findFirst()
                    .orElse("the total");
        }
    }
}
