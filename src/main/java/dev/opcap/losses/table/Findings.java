package dev.opcap.losses.table;

import dev.opcap.io.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What reading a file has turned up: problems, which are reported together; warnings; and the choices made. */
public final class Findings {
    private final String file;
    private final LineIndex lines;
    private final List<String> problems;
    private final Set<String> warnings;
    private final Map<String, String> facts = new LinkedHashMap<>();

    /** @param file the name of all that is read, whose tables are then entered in {@link #lines} */
    public Findings(String file) {
        this(file, new ArrayList<>(), new LinkedHashSet<>());
    }

    private Findings(String file, List<String> problems, Set<String> warnings) {
        this.file = file;
        this.problems = problems;
        this.warnings = warnings;
        lines = new LineIndex();
    }

    /** Adds to the same problems and warnings, under one table's own name and lines. */
    public Findings within(String table) {
        Findings part = new Findings(table, problems, warnings);
        part.lines.begin(table, 0);
        return part;
    }

    public LineIndex lines() {
        return lines;
    }

    /**
     * Notes a problem, and lets the reading go on to find more.
     *
     * @param line 0 for the file as a whole
     */
    public void problem(int line, String text) {
        problems.add((line > 0 ? lines.nameOf(line) + ":" + lines.own(line) : file) + ": " + text);
    }

    /** For a problem after which reading cannot go on. */
    public BadInputException fatal(int line, String text) {
        problem(line, text);
        return new BadInputException(problems);
    }

    public void stopIfProblems() {
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
    }

    public void warn(String text) {
        warnings.add(text);
    }

    public void fact(String key, String value) {
        facts.put(key, value);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Map<String, String> facts() {
        return facts;
    }
}
