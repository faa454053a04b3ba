package dev.opcap.exact;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.opcap.Fixtures;
import dev.opcap.Opcap;
import dev.opcap.measure.Estimate;
import dev.opcap.measure.Risk;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A bank under one dependence, with the figures that src/test/python/many_cell_values.py found for it. */
record ManyCellCase(String bank, JsonNode tie, JsonNode stored) {
    /** The stored figures' own relative error: what their lattices leave. */
    static final double OWN_ERROR = 3e-5;

    private static final JsonNode VALUES = Fixtures.resource("many-cell-values.json");

    /** A figure of the engine, and the stored one. */
    record Pair(String name, Estimate found, double truth) {
        double error() {
            return Math.abs(found.value() / truth - 1);
        }

        boolean isHeld() {
            return found.low() <= truth * (1 + OWN_ERROR) && truth * (1 - OWN_ERROR) <= found.high();
        }
    }

    static List<ManyCellCase> all() {
        return Fixtures.items(VALUES.get("cases")).stream()
                .map(one -> new ManyCellCase(one.get("bank").asText(), one.get("tie"), one))
                .toList();
    }

    /** The stored case whose {@link #toString} this is. */
    static ManyCellCase named(String name) {
        return all().stream()
                .filter(one -> one.toString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    Model model() {
        List<Cell> cells = cells();
        List<Double> levels = Fixtures.items(VALUES.get("levels")).stream()
                .map(JsonNode::asDouble)
                .toList();
        return Model.of(bank, cells, dependence(cells.stream().map(Cell::name).toList()))
                .withLevels(levels);
    }

    private List<Cell> cells() {
        int size = VALUES.get("banks").get(bank).get("size").asInt();
        JsonNode kinds = VALUES.get("banks").get(bank).get("kinds");
        if (kinds == null) {
            return Fixtures.reference("bank-56").cells().subList(0, size);
        }
        List<ObjectNode> cells = IntStream.range(0, size)
                .mapToObj(
                        i -> kinds.get(i % kinds.size()).<ObjectNode>deepCopy().put("name", "c" + i))
                .toList();
        return Opcap.parse("{\"cells\": " + cells + "}").cells();
    }

    private Dependence dependence(List<String> names) {
        if (!tie.get("type").asText().equals("nested")) {
            String law = "annual_loss: {type: constant, value: 1}";
            return Opcap.parse("cells: [{name: a, " + law + "}, {name: b, " + law + "}]\n"
                            + "dependence: {type: annual-copula, copula: " + tie + "}")
                    .dependence()
                    .get(0);
        }
        int size = names.size() == 3 ? 2 : 7;
        List<Dependence.Nest> groups = IntStream.range(0, names.size() / size)
                .mapToObj(i -> new Dependence.Nest(
                        names.subList(i * size, (i + 1) * size),
                        tie.get("inner").asDouble()))
                .toList();
        return new Dependence.LevyNestedClayton(List.of(), tie.get("theta").asDouble(), groups);
    }

    List<Pair> pairs(Risk total) {
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < total.levels().size(); i++) {
            Risk.AtLevel at = total.levels().get(i);
            pairs.add(new Pair(
                    "VaR at " + at.level(),
                    at.valueAtRisk(),
                    stored.get("var").get(i).asDouble()));
            pairs.add(new Pair(
                    "ES at " + at.level(),
                    at.expectedShortfall(),
                    stored.get("es").get(i).asDouble()));
        }
        return pairs;
    }

    /** Such as "light-3 student-t 0.7 3". */
    @Override
    public String toString() {
        return bank + " "
                + String.join(
                        " ", Fixtures.items(tie).stream().map(JsonNode::asText).toList());
    }
}
