package dev.opcap.io.model;

import dev.opcap.io.Spelling;
import dev.opcap.io.yaml.Field;
import dev.opcap.io.yaml.FlowMapping;
import dev.opcap.io.yaml.TypedForms;
import dev.opcap.law.Burr;
import dev.opcap.law.Conditioned;
import dev.opcap.law.Constant;
import dev.opcap.law.Empirical;
import dev.opcap.law.Exponential;
import dev.opcap.law.GAndH;
import dev.opcap.law.GammaLaw;
import dev.opcap.law.GeneralizedPareto;
import dev.opcap.law.Law;
import dev.opcap.law.LawVisitor;
import dev.opcap.law.Layered;
import dev.opcap.law.LogLogistic;
import dev.opcap.law.Lognormal;
import dev.opcap.law.Mixture;
import dev.opcap.law.Normal;
import dev.opcap.law.Pareto;
import dev.opcap.law.Spliced;
import dev.opcap.law.Weibull;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Laws in a model file. */
public final class LawForms {
    /** Takes the place of a law that could not be read. */
    static final Law STAND_IN = new Exponential(1);

    private static final TypedForms<Law> FORMS = new TypedForms<>();

    private static final Function<Lognormal, FlowMapping> LOGNORMAL = FORMS.add(
            "lognormal",
            LawForms::lognormal,
            (law, out) -> out.put("mu", law.mu()).put("sigma", law.sigma()));

    private static final Function<Pareto, FlowMapping> PARETO = FORMS.add(
            "pareto",
            in -> new Pareto(in.number("alpha"), in.number("scale")),
            (law, out) -> out.put("alpha", law.alpha()).put("scale", law.scale()));

    private static final Function<GeneralizedPareto, FlowMapping> GENERALIZED_PARETO = FORMS.add(
            "gpd",
            in -> new GeneralizedPareto(in.number("xi"), in.number("beta"), in.number("threshold", 0)),
            (law, out) -> out.put("xi", law.xi()).put("beta", law.beta()).put("threshold", law.threshold()));

    private static final Function<Weibull, FlowMapping> WEIBULL = FORMS.add(
            "weibull",
            in -> new Weibull(in.number("shape"), in.number("scale")),
            (law, out) -> out.put("shape", law.shape()).put("scale", law.scale()));

    private static final Function<GammaLaw, FlowMapping> GAMMA = FORMS.add(
            "gamma",
            in -> new GammaLaw(in.number("shape"), in.number("scale")),
            (law, out) -> out.put("shape", law.shape()).put("scale", law.scale()));

    private static final Function<LogLogistic, FlowMapping> LOG_LOGISTIC = FORMS.add(
            "log-logistic",
            in -> new LogLogistic(in.number("shape"), in.number("scale")),
            (law, out) -> out.put("shape", law.shape()).put("scale", law.scale()));

    private static final Function<Burr, FlowMapping> BURR = FORMS.add(
            "burr",
            in -> new Burr(in.number("c"), in.number("k"), in.number("scale")),
            (law, out) -> out.put("c", law.c()).put("k", law.k()).put("scale", law.scale()));

    private static final Function<GAndH, FlowMapping> G_AND_H = FORMS.add(
            "g-and-h",
            in -> new GAndH(in.number("a"), in.number("b"), in.number("g"), in.number("h")),
            (law, out) ->
                    out.put("a", law.a()).put("b", law.b()).put("g", law.g()).put("h", law.h()));

    private static final Function<Exponential, FlowMapping> EXPONENTIAL = FORMS.add(
            "exponential", in -> new Exponential(in.number("mean")), (law, out) -> out.put("mean", law.mean()));

    private static final Function<Normal, FlowMapping> NORMAL = FORMS.add(
            "normal",
            in -> new Normal(in.number("mean"), in.number("sd")),
            (law, out) -> out.put("mean", law.mean()).put("sd", law.sd()));

    private static final Function<Constant, FlowMapping> CONSTANT =
            FORMS.add("constant", in -> new Constant(in.number("value")), (law, out) -> out.put("value", law.value()));

    private static final Function<Empirical, FlowMapping> EMPIRICAL = FORMS.add(
            "empirical",
            in -> new Empirical(
                    in.get("values").list().stream().mapToDouble(Field::number).toArray()),
            (law, out) -> out.put(
                    "values",
                    FlowMapping.list(DoubleStream.of(law.values()).boxed().toList(), FlowMapping::number)));

    private static final Function<Mixture, FlowMapping> MIXTURE = FORMS.add(
            "mixture",
            LawForms::mixture,
            (law, out) -> out.put("components", FlowMapping.list(law.components(), LawForms::write)));

    private static final Function<Spliced, FlowMapping> SPLICED = FORMS.add(
            "spliced",
            LawForms::spliced,
            (law, out) -> out.put("threshold", law.tail().threshold())
                    .put("tail_weight", law.tailWeight())
                    .put("body", write(law.body()))
                    .put(
                            "tail",
                            new FlowMapping()
                                    .put("xi", law.tail().xi())
                                    .put("beta", law.tail().beta())));

    private LawForms() {}

    static Law read(Field field) {
        double min = field.number("min", Double.NEGATIVE_INFINITY);
        double max = field.number("max", Double.POSITIVE_INFINITY);
        Law law = FORMS.read(field).orElse(STAND_IN);
        if (Double.isInfinite(min) && Double.isInfinite(max)) {
            return law;
        }
        return field.<Law>build(() -> new Conditioned(law, min, max)).orElse(STAND_IN);
    }

    public static FlowMapping write(Law law) {
        return law.accept(new LawWriter());
    }

    private static String write(Mixture.Component component) {
        return new FlowMapping()
                .put("weight", component.weight())
                .put("law", write(component.law()))
                .toString();
    }

    private static Lognormal lognormal(Field in) {
        Field quantiles = in.get("quantiles");
        if (!quantiles.isPresent()) {
            return new Lognormal(in.number("mu"), in.number("sigma"));
        }
        for (Field other : List.of(in.get("mu"), in.get("sigma"))) {
            if (other.isPresent()) {
                other.fail("cannot be given beside quantiles");
            }
        }
        List<Double> points = new ArrayList<>();
        quantiles.named().forEach((key, loss) -> {
            Optional<BigDecimal> probability = Spelling.number(key);
            if (probability.isEmpty()) {
                quantiles.fail("has the key \"" + key + "\", which is no probability; write one as 0.95 or 95%");
            }
            points.addAll(List.of(probability.map(BigDecimal::doubleValue).orElse(0.5), loss.number()));
        });
        if (points.size() != 4 && !quantiles.isFaulty()) {
            quantiles.fail("must have two entries, as in {0.5: 100, 0.95: 2000}");
        }
        return quantiles.isFaulty()
                ? new Lognormal(0, 1)
                : Lognormal.throughQuantiles(points.get(0), points.get(1), points.get(2), points.get(3));
    }

    private static Mixture mixture(Field in) {
        return new Mixture(in.get("components").list().stream()
                .map(item -> item.read(part -> new Mixture.Component(part.number("weight"), read(part.get("law"))))
                        .orElse(new Mixture.Component(1, STAND_IN)))
                .toList());
    }

    private static Spliced spliced(Field in) {
        double given = in.number("threshold");
        double threshold = Double.isNaN(given) ? 1 : given;
        GeneralizedPareto tail = in.get("tail")
                .read(part -> new GeneralizedPareto(part.number("xi"), part.number("beta"), threshold))
                .orElse(new GeneralizedPareto(0, 1, threshold));
        return new Spliced(read(in.get("body")), in.number("tail_weight"), tail);
    }

    private static final class LawWriter implements LawVisitor<FlowMapping> {
        @Override
        public FlowMapping lognormal(Lognormal law) {
            return LOGNORMAL.apply(law);
        }

        @Override
        public FlowMapping pareto(Pareto law) {
            return PARETO.apply(law);
        }

        @Override
        public FlowMapping generalizedPareto(GeneralizedPareto law) {
            return GENERALIZED_PARETO.apply(law);
        }

        @Override
        public FlowMapping weibull(Weibull law) {
            return WEIBULL.apply(law);
        }

        @Override
        public FlowMapping gamma(GammaLaw law) {
            return GAMMA.apply(law);
        }

        @Override
        public FlowMapping logLogistic(LogLogistic law) {
            return LOG_LOGISTIC.apply(law);
        }

        @Override
        public FlowMapping burr(Burr law) {
            return BURR.apply(law);
        }

        @Override
        public FlowMapping tukey(GAndH law) {
            return G_AND_H.apply(law);
        }

        @Override
        public FlowMapping exponential(Exponential law) {
            return EXPONENTIAL.apply(law);
        }

        @Override
        public FlowMapping normal(Normal law) {
            return NORMAL.apply(law);
        }

        @Override
        public FlowMapping constant(Constant law) {
            return CONSTANT.apply(law);
        }

        @Override
        public FlowMapping empirical(Empirical law) {
            return EMPIRICAL.apply(law);
        }

        @Override
        public FlowMapping mixture(Mixture law) {
            return MIXTURE.apply(law);
        }

        @Override
        public FlowMapping spliced(Spliced law) {
            return SPLICED.apply(law);
        }

        /** Bounds within bounds are written as the tighter ones. */
        @Override
        public FlowMapping conditioned(Conditioned law) {
            double min = Double.NEGATIVE_INFINITY;
            double max = Double.POSITIVE_INFINITY;
            Law inner = law;
            while (inner instanceof Conditioned conditioned) {
                min = Math.max(min, conditioned.min());
                max = Math.min(max, conditioned.max());
                inner = conditioned.law();
            }
            return inner.accept(this).putIfFinite("min", min).putIfFinite("max", max);
        }

        @Override
        public FlowMapping layered(Layered law) {
            throw new IllegalArgumentException("a loss net of insurance has no form in a model file");
        }
    }
}
