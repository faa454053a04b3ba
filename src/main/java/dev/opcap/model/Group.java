package dev.opcap.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The cells that have one value of one tag, by their positions in the model. */
public record Group(String tag, String name, List<Integer> members) {
    public Group {
        members = List.copyOf(members);
    }

    /** Every group of the given cells: tags and their values in order of first appearance. */
    static List<Group> of(List<Cell> cells) {
        Map<String, Map<String, List<Integer>>> byTag = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            for (Map.Entry<String, String> tag : cells.get(i).tags().entrySet()) {
                byTag.computeIfAbsent(tag.getKey(), key -> new LinkedHashMap<>())
                        .computeIfAbsent(tag.getValue(), key -> new ArrayList<>())
                        .add(i);
            }
        }
        List<Group> groups = new ArrayList<>();
        byTag.forEach((tag, values) -> values.forEach((name, members) -> groups.add(new Group(tag, name, members))));
        return groups;
    }
}
