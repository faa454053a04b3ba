package dev.opcap.cli.fit;

import dev.opcap.losses.table.LossFileOptions;

/** Gives the tests of workbooks, which are in another package, the options of {@code opcap fit}. */
public final class WorkbookArguments {
    private WorkbookArguments() {}

    public static LossFileOptions reading(String... arguments) {
        return LossFiles.reading(arguments);
    }
}
