package dev.opcap.io.model;

import dev.opcap.io.yaml.FlowMapping;
import dev.opcap.io.yaml.Problems;
import dev.opcap.io.yaml.YamlNode;
import dev.opcap.io.yaml.YamlParser;
import dev.opcap.model.Dependence;
import dev.opcap.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values that differ between two models, as they are written with their defaults. Cells and shocks are matched by
 * name, and blocks and nested groups by the cells that they share, so a new order is no change unless it has a meaning.
 */
public final class ModelChanges {
    /**
     * One difference. The values are YAML, and one is empty where something was added or removed.
     *
     * @param path as a {@link ModelOverride} takes it, but that a correlation is named by its two cells
     */
    public record Change(String path, Optional<String> from, Optional<String> to) {
        private static final int SHOWN = 60;

        /** The values for a table. */
        public List<String> brief() {
            return List.of(path, brief(from), brief(to));
        }

        private static String brief(Optional<String> value) {
            return value.map(text -> text.length() > SHOWN ? text.substring(0, SHOWN - 3) + "..." : text)
                    .orElse("none");
        }
    }

    private final List<Change> changes = new ArrayList<>();

    private ModelChanges() {}

    public static List<Change> between(Model first, Model second) {
        ModelChanges found = new ModelChanges();
        Map<String, YamlNode> before = entries(written(first));
        Map<String, YamlNode> after = entries(written(second));
        for (String key : union(before, after)) {
            if (key.equals("dependence")) {
                found.compareByCells(key, blocks(first, before.get(key)), blocks(second, after.get(key)));
            } else if (!key.equals("insurance_cap") || first.isInsured() == second.isInsured()) {
                found.compare(key, before.get(key), after.get(key));
            }
        }
        return List.copyOf(found.changes);
    }

    private static YamlNode written(Model model) {
        return YamlParser.parse(model.name(), false, ModelFile.write(model.withoutFit()), new Problems());
    }

    private void compare(String path, @Nullable YamlNode from, @Nullable YamlNode to) {
        if (from != null && to != null && sameKind(from, to)) {
            Map<String, YamlNode> before = entries(from);
            Map<String, YamlNode> after = entries(to);
            union(before, after).forEach(key -> compare(path + "." + key, before.get(key), after.get(key)));
        } else if (from != null && to != null && path.matches("cells|dependence\\[\\d+]\\.shocks")) {
            Map<String, YamlNode> before = byName(from);
            Map<String, YamlNode> after = byName(to);
            union(before, after).forEach(name -> compare(path + "[" + name + "]", before.get(name), after.get(name)));
        } else if (from instanceof YamlNode.Items before
                && to instanceof YamlNode.Items after
                && areAlike(before, after)) {
            IntStream.range(0, before.items().size())
                    .forEach(i -> compare(
                            path + "[" + i + "]",
                            before.items().get(i),
                            after.items().get(i)));
        } else {
            note(path, yaml(from), yaml(to));
        }
    }

    /** Mappings of different types have nothing to compare key by key. */
    private static boolean sameKind(YamlNode from, YamlNode to) {
        return from instanceof YamlNode.Mapping
                && to instanceof YamlNode.Mapping
                && yaml(entries(from).get("type")).equals(yaml(entries(to).get("type")));
    }

    /** Lists that read better entry by entry: those of mappings, and long ones with few differences. */
    private static boolean areAlike(YamlNode.Items from, YamlNode.Items to) {
        int size = from.items().size();
        return size == to.items().size()
                && (from.items().stream().anyMatch(YamlNode.Mapping.class::isInstance)
                        || (size > 6
                                && IntStream.range(0, size)
                                                .filter(i -> !yaml(from.items().get(i))
                                                        .equals(yaml(to.items().get(i))))
                                                .count()
                                        <= 6));
    }

    private void note(String path, Optional<String> from, Optional<String> to) {
        if (!from.equals(to)) {
            changes.add(new Change(path, from, to));
        }
    }

    /** A block or nested group, with its position in its list and its cells spelled out. */
    private record OfCells(int position, YamlNode node, List<String> cells) {
        long sharedWith(OfCells other) {
            return cells.stream().filter(new HashSet<>(other.cells)::contains).count();
        }
    }

    private static List<OfCells> blocks(Model model, @Nullable YamlNode list) {
        return ofCells(list, model.cellNames()).stream()
                .filter(block -> model.dependence().get(block.position).link() != Dependence.Link.NONE)
                .toList();
    }

    private static List<OfCells> ofCells(@Nullable YamlNode list, List<String> all) {
        List<YamlNode> items = items(list);
        return IntStream.range(0, items.size())
                .mapToObj(i -> {
                    List<String> named = items(entries(items.get(i)).get("cells")).stream()
                            .map(name -> ((YamlNode.Scalar) name).text())
                            .toList();
                    return new OfCells(i, items.get(i), named.isEmpty() ? all : named);
                })
                .toList();
    }

    private void compareByCells(String path, List<OfCells> from, List<OfCells> to) {
        List<OfCells> left = new ArrayList<>(from);
        for (OfCells after : to) {
            Optional<OfCells> before = left.stream()
                    .filter(one -> !Collections.disjoint(one.cells, new HashSet<>(after.cells)))
                    .max(Comparator.comparingLong(after::sharedWith));
            String place = path + "[" + after.position + "]";
            before.ifPresent(left::remove);
            if (before.isPresent() && sameKind(before.get().node, after.node)) {
                compareBlocks(place, before.get(), after);
            } else {
                note(place, before.flatMap(one -> yaml(one.node)), yaml(after.node));
            }
        }
        left.forEach(gone -> note(path + "[" + gone.position + "]", yaml(gone.node), Optional.empty()));
    }

    private void compareBlocks(String path, OfCells from, OfCells to) {
        Map<String, YamlNode> before = entries(from.node);
        Map<String, YamlNode> after = entries(to.node);
        if (before.containsKey("copulas")) {
            note(
                    path + ".cells",
                    Optional.of(FlowMapping.list(from.cells, FlowMapping::text)),
                    Optional.of(FlowMapping.list(to.cells, FlowMapping::text)));
        } else if (before.containsKey("cells") || after.containsKey("cells")) {
            note(path + ".cells", onlyIn(from.cells, to.cells), onlyIn(to.cells, from.cells));
        }
        for (String key : union(before, after)) {
            if (key.equals("groups")) {
                compareByCells(
                        path + ".groups", ofCells(before.get(key), List.of()), ofCells(after.get(key), List.of()));
            } else if (key.equals("copula")) {
                compare(path + ".copula", byPairs(before.get(key), from, to), byPairs(after.get(key), to, from));
            } else if (!key.equals("cells")) {
                compare(path + "." + key, before.get(key), after.get(key));
            }
        }
    }

    private static Optional<String> onlyIn(List<String> names, List<String> others) {
        Set<String> shared = new HashSet<>(others);
        List<String> only =
                names.stream().filter(name -> !shared.contains(name)).toList();
        return only.isEmpty() ? Optional.empty() : Optional.of(FlowMapping.list(only, FlowMapping::text));
    }

    /** Where both copulas have a matrix, it is replaced by an entry for each pair of the cells that both have. */
    private static @Nullable YamlNode byPairs(@Nullable YamlNode copula, OfCells own, OfCells other) {
        Map<String, YamlNode> keys = entries(copula);
        YamlNode theirs = entries(other.node).get("copula");
        List<YamlNode> rows = items(keys.remove("correlation"));
        if (copula == null
                || theirs == null
                || rows.isEmpty()
                || !sameKind(copula, theirs)
                || !entries(theirs).containsKey("correlation")) {
            return copula;
        }
        Set<String> shared = new HashSet<>(other.cells);
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < rows.size(); j++) {
                String a = own.cells.get(i);
                String b = own.cells.get(j);
                if (a.compareTo(b) < 0 && shared.contains(a) && shared.contains(b)) {
                    keys.put(
                            "correlation[" + a + "][" + b + "]",
                            items(rows.get(i)).get(j));
                }
            }
        }
        return new YamlNode.Mapping(
                copula.place(),
                keys.entrySet().stream()
                        .map(entry -> new YamlNode.Entry(copula.place(), entry.getKey(), entry.getValue()))
                        .toList());
    }

    private static Map<String, YamlNode> entries(@Nullable YamlNode node) {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        if (node instanceof YamlNode.Mapping mapping) {
            mapping.entries().forEach(entry -> entries.put(entry.key(), entry.value()));
        }
        return entries;
    }

    private static List<YamlNode> items(@Nullable YamlNode node) {
        return node instanceof YamlNode.Items list ? list.items() : List.of();
    }

    private static Map<String, YamlNode> byName(YamlNode list) {
        Map<String, YamlNode> named = new LinkedHashMap<>();
        items(list).forEach(item -> named.put(ModelOverride.nameOf(item), item));
        return named;
    }

    private static Set<String> union(Map<String, YamlNode> first, Map<String, YamlNode> second) {
        Set<String> keys = new LinkedHashSet<>(first.keySet());
        keys.addAll(second.keySet());
        return keys;
    }

    private static Optional<String> yaml(@Nullable YamlNode node) {
        return Optional.ofNullable(node).map(ModelChanges::flow);
    }

    private static String flow(YamlNode node) {
        if (node instanceof YamlNode.Scalar scalar) {
            return scalar.plain() ? scalar.text() : FlowMapping.text(scalar.text());
        }
        if (node instanceof YamlNode.Items list) {
            return FlowMapping.list(list.items(), ModelChanges::flow);
        }
        FlowMapping mapping = new FlowMapping();
        entries(node).forEach((key, value) -> mapping.put(key, flow(value)));
        return mapping.toString();
    }
}
