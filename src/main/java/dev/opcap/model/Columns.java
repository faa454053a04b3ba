package dev.opcap.model;

import java.util.List;
import java.util.stream.Stream;

/** Where each amount of a scenario stands, in memory and in the stored table after its scenario number. */
public final class Columns {
    public static final int WEIGHT = 0;
    public static final int TOTAL = 1;

    /** The cells follow in the model's order. */
    public static final int FIRST_CELL = 2;

    private Columns() {}

    public static List<String> names(Model model) {
        return Stream.concat(Stream.of("weight", "total"), model.cellNames().stream())
                .toList();
    }
}
