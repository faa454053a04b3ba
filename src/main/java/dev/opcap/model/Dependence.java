package dev.opcap.model;

import dev.opcap.law.Checks;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** How the cells of one block depend on each other. It never changes a cell's own distribution. */
public sealed interface Dependence {
    /** The block's cells by name. Empty means every cell of the model. */
    List<String> cells();

    /** The model file's name for this kind of block. */
    String type();

    /** No dependence. */
    record Independent(List<String> cells) implements Dependence {
        public static final String TYPE = "independent";

        public Independent {
            cells = List.copyOf(cells);
        }

        @Override
        public String type() {
            return TYPE;
        }
    }

    /** A Lévy copula on Poisson cells: it ties both when losses happen and how large they are. */
    sealed interface Levy extends Dependence {}

    /** The Clayton Lévy copula. Larger θ means more joint losses, of more similar rank. */
    record LevyClayton(List<String> cells, double theta) implements Levy {
        public static final String TYPE = "levy-clayton";

        public LevyClayton {
            cells = List.copyOf(cells);
            new Checks().positive("theta", theta).done();
        }

        @Override
        public String type() {
            return TYPE;
        }
    }

    /** Complete Lévy dependence: an event has one level, which all cells share. */
    record LevyComplete(List<String> cells) implements Levy {
        public static final String TYPE = "levy-complete";

        public LevyComplete {
            cells = List.copyOf(cells);
        }

        @Override
        public String type() {
            return TYPE;
        }
    }

    /** Poisson shocks that each cause a loss in several cells. A cell's rate includes its shocks. */
    record CommonShock(List<String> cells, List<Shock> shocks) implements Dependence {
        public static final String TYPE = "common-shock";

        public CommonShock {
            cells = List.copyOf(cells);
            shocks = List.copyOf(shocks);
            Checks checks = new Checks();
            if (shocks.isEmpty() || shocks.size() > Limits.SHOCKS) {
                checks.fail("shocks", "must have from 1 to " + Limits.SHOCKS + " entries, but has " + shocks.size());
            }
            Set<String> names = new HashSet<>();
            for (int i = 0; i < shocks.size(); i++) {
                if (!names.add(shocks.get(i).name())) {
                    checks.fail(
                            "shocks." + i + ".name", "\"" + shocks.get(i).name() + "\" is used by an earlier shock");
                }
            }
            checks.done();
        }

        @Override
        public String type() {
            return TYPE;
        }

        /** The yearly rate of the losses that shocks cause in a cell of this block. */
        public double shockRate(String cell) {
            return shocks.stream()
                    .mapToDouble(shock -> shock.rate() * shock.hitProbability(cell))
                    .sum();
        }
    }
}
