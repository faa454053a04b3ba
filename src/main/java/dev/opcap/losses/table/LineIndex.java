package dev.opcap.losses.table;

import dev.opcap.numeric.Bisection;
import java.util.ArrayList;
import java.util.List;

/** Numbers the lines of several tables as one run, and says where a line of that run is. */
public final class LineIndex {
    private final List<String> names = new ArrayList<>();
    private final List<Integer> offsets = new ArrayList<>();

    /** Starts a table, whose line n is line offset + n of the run. */
    public void begin(String name, int offset) {
        names.add(name);
        offsets.add(offset);
    }

    public List<String> names() {
        return List.copyOf(names);
    }

    public boolean hasSeveral() {
        return names.size() > 1;
    }

    /** From 0. */
    public int tableOf(int line) {
        return Math.max(Bisection.firstIndex(offsets.size(), table -> offsets.get(table) >= line) - 1, 0);
    }

    public String nameOf(int line) {
        return names.get(tableOf(line));
    }

    /** The line as its own table counts. */
    public int own(int line) {
        return line - offsets.get(tableOf(line));
    }

    /** "line 4", or "line 4 of 2021.csv". */
    public String place(int line) {
        return "line " + own(line) + (hasSeveral() ? " of " + nameOf(line) : "");
    }

    /** "4", "7-9" or "2021.csv:7-9", for lines of one table. */
    public String range(int first, int last) {
        return (hasSeveral() ? nameOf(first) + ":" : "") + own(first) + (last > first ? "-" + own(last) : "");
    }
}
