package dev.opcap.model;

import dev.opcap.law.Checks;
import dev.opcap.law.Copula;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** How the cells of one block depend on each other. It never changes a cell's own distribution. */
public sealed interface Dependence {
    /** The block's cells by name. Empty means every cell of the model. */
    List<String> cells();

    /** The model file's name for this kind of block. */
    String type();

    Link link();

    <R> R accept(DependenceVisitor<R> visitor);

    /** What a block's cells have in common. */
    enum Link {
        NONE,
        /** One event can cause a loss in several cells. */
        EVENTS,
        /** Their counts are joined by rank, and the sizes of their losses are independent. */
        COUNTS,
        /** Their losses over the horizon are joined by rank, so single losses are never drawn. */
        ANNUAL_LOSSES
    }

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

        @Override
        public Link link() {
            return Link.NONE;
        }

        @Override
        public <R> R accept(DependenceVisitor<R> visitor) {
            return visitor.independent(this);
        }
    }

    /** A Lévy copula on Poisson cells: it ties both when losses happen and how large they are. */
    sealed interface Levy extends Dependence {
        /** Whether C(cu) = c C(u), so that scaling all rates alike scales every joint rate too. */
        boolean isHomogeneous();

        <R> R acceptLevy(LevyVisitor<R> visitor);

        @Override
        default Link link() {
            return Link.EVENTS;
        }

        @Override
        default <R> R accept(DependenceVisitor<R> visitor) {
            return visitor.levy(this);
        }
    }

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

        @Override
        public boolean isHomogeneous() {
            return true;
        }

        @Override
        public <R> R acceptLevy(LevyVisitor<R> visitor) {
            return visitor.clayton(this);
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

        @Override
        public boolean isHomogeneous() {
            return true;
        }

        @Override
        public <R> R acceptLevy(LevyVisitor<R> visitor) {
            return visitor.complete(this);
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

        @Override
        public Link link() {
            return Link.EVENTS;
        }

        @Override
        public <R> R accept(DependenceVisitor<R> visitor) {
            return visitor.commonShock(this);
        }
    }

    /** A group of a nested block, whose cells are tied by their own θ. */
    record Nest(List<String> cells, double theta) {
        public Nest {
            cells = List.copyOf(cells);
            Checks checks =
                    new Checks().positive("theta", theta).that(!(theta > 1e6), "theta", "must be at most 1e6", theta);
            if (cells.isEmpty()) {
                checks.fail("cells", "must name the group's cells");
            }
            checks.done();
        }

        /** The number of the group that holds a cell. */
        public static OptionalInt holding(List<Nest> groups, String cell) {
            return IntStream.range(0, groups.size())
                    .filter(i -> groups.get(i).cells().contains(cell))
                    .findFirst();
        }
    }

    /** Any two cells have a Clayton Lévy copula: with their group's θ if they share one, and otherwise the outer θ. */
    record LevyNestedClayton(List<String> cells, double theta, List<Nest> groups) implements Levy {
        public static final String TYPE = "levy-nested-clayton";

        public LevyNestedClayton {
            cells = List.copyOf(cells);
            groups = List.copyOf(groups);
            Checks checks = new Checks().positive("theta", theta);
            for (int i = 0; i < groups.size(); i++) {
                checks.that(
                        !(groups.get(i).theta() < theta),
                        "groups." + i + ".theta",
                        "must be at least the outer theta, " + Checks.show(theta),
                        groups.get(i).theta());
            }
            checks.done();
        }

        @Override
        public String type() {
            return TYPE;
        }

        /** The number of the group that holds a cell. */
        public OptionalInt groupOf(String cell) {
            return Nest.holding(groups, cell);
        }

        @Override
        public boolean isHomogeneous() {
            return true;
        }

        @Override
        public <R> R acceptLevy(LevyVisitor<R> visitor) {
            return visitor.nestedClayton(this);
        }
    }

    /** The Lévy copula f(C(f⁻¹(x), f⁻¹(y))) of two cells, with f(u) = u/(1 − u). C's lower tail ties the large losses. */
    record LevyFromCopula(List<String> cells, Copula copula) implements Levy {
        public static final String TYPE = "levy-from-copula";

        public LevyFromCopula {
            cells = List.copyOf(cells);
        }

        @Override
        public String type() {
            return TYPE;
        }

        /** Whether this is complete dependence by another name. */
        public boolean isComplete() {
            return copula instanceof Copula.Comonotone
                    || (copula instanceof Copula.Elliptical elliptical
                            && elliptical.correlation().between(0, 1) >= 1);
        }

        @Override
        public boolean isHomogeneous() {
            return false;
        }

        @Override
        public <R> R acceptLevy(LevyVisitor<R> visitor) {
            return visitor.fromCopula(this);
        }
    }

    /** A copula on the cells' counts. The sizes of the losses stay independent. */
    record FrequencyCopula(List<String> cells, Copula copula) implements Dependence {
        public static final String TYPE = "frequency-copula";

        public FrequencyCopula {
            cells = List.copyOf(cells);
        }

        @Override
        public String type() {
            return TYPE;
        }

        @Override
        public Link link() {
            return Link.COUNTS;
        }

        @Override
        public <R> R accept(DependenceVisitor<R> visitor) {
            return visitor.frequencyCopula(this);
        }
    }

    /** A copula on the cells' losses over the horizon. */
    record AnnualCopula(List<String> cells, Copula copula) implements Dependence {
        public static final String TYPE = "annual-copula";

        public AnnualCopula {
            cells = List.copyOf(cells);
        }

        @Override
        public String type() {
            return TYPE;
        }

        @Override
        public Link link() {
            return Link.ANNUAL_LOSSES;
        }

        @Override
        public <R> R accept(DependenceVisitor<R> visitor) {
            return visitor.annualCopula(this);
        }
    }

    /** Each copula joins the sum of the cells so far to the next cell's loss over the horizon. */
    record AnnualChain(List<String> cells, List<Copula> copulas) implements Dependence {
        public static final String TYPE = "annual-chain";

        public AnnualChain {
            cells = List.copyOf(cells);
            copulas = List.copyOf(copulas);
        }

        @Override
        public String type() {
            return TYPE;
        }

        @Override
        public Link link() {
            return Link.ANNUAL_LOSSES;
        }

        @Override
        public <R> R accept(DependenceVisitor<R> visitor) {
            return visitor.annualChain(this);
        }
    }
}
