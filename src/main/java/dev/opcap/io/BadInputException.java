package dev.opcap.io;

import java.util.List;

/** What the user gave cannot be used. Each problem says where, what and, if it can, how to mend it. */
public final class BadInputException extends IllegalArgumentException {
    private final List<String> problems;

    public BadInputException(List<String> problems) {
        super(String.join("\n", problems));
        this.problems = List.copyOf(problems);
    }

    public BadInputException(String problem) {
        this(List.of(problem));
    }

    /** One line for each problem. */
    public List<String> problems() {
        return problems;
    }
}
