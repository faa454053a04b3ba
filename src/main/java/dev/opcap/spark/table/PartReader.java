package dev.opcap.spark.table;

import dev.opcap.spark.folder.PartFile;
import dev.opcap.spark.platform.Failures;
import dev.opcap.spark.storage.DirectStorage;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;

/** Reads back some columns of what {@link PartWriter} wrote, a row group at a time. */
final class PartReader {
    private final DirectStorage files;
    private final List<String> fields = new ArrayList<>(List.of(ScenarioTable.SCENARIO));
    private final double[][] columns;
    private final int[] wanted;
    private final String tag;
    private final PageReader pages = new PageReader();

    PartReader(DirectStorage files, List<String> amountColumns, BitSet wanted, String tag) {
        this.files = files;
        this.wanted = wanted.stream().toArray();
        this.tag = tag;
        fields.addAll(amountColumns);
        columns = new double[amountColumns.size()][0];
    }

    /** Hands the sink the row groups that start from one scenario up to another, and no scenario from the limit on. */
    void read(String folder, PartFile part, long from, long to, long limit, ScenarioStore.Sink sink)
            throws IOException {
        try (DirectStorage.SeekableFile file = checked(part, () -> files.openSeekable(folder + "/" + part.name(tag)))) {
            long next = part.firstScenario();
            for (RowGroup group : checked(part, () -> groupsOf(pages.footer(file)))) {
                long first = next;
                if (first >= from && first < to) {
                    int rows = (int) Math.min(group.getNum_rows(), limit - first);
                    sink.accept(first, checked(part, () -> decode(file, group, first, rows)), rows);
                }
                next += group.getNum_rows();
            }
        }
    }

    private List<RowGroup> groupsOf(FileMetaData footer) {
        PageReader.require(
                footer.getSchema().stream()
                        .skip(1)
                        .map(SchemaElement::getName)
                        .toList()
                        .equals(fields),
                "it has other columns than the model");
        PageReader.require(
                footer.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum() == footer.getNum_rows(),
                "its row groups do not add up to its rows");
        return footer.getRow_groups();
    }

    private interface ReadStep<T> {
        T take() throws IOException;
    }

    /** Bad bytes give many kinds of failure. The storage's own failures are no sign of damage. */
    private <T> T checked(PartFile part, ReadStep<T> step) throws IOException {
        try {
            return step.take();
        } catch (EOFException | FileNotFoundException | RuntimeException e) {
            throw new IOException(part.name(tag) + " is damaged: " + Failures.describe(e));
        }
    }

    private double[][] decode(DirectStorage.SeekableFile file, RowGroup group, long first, int rows)
            throws IOException {
        ByteBuffer least = ByteBuffer.wrap(metaOf(group, 0).getStatistics().getMin_value());
        PageReader.require(Long.reverseBytes(least.getLong()) == first, "it holds other scenarios than its name says");
        if (wanted.length == columns.length) {
            // A pass over all the amounts also takes the scenario numbers, only so that their checksum is verified.
            pages.page(file, metaOf(group, 0), group.getNum_rows());
        }
        for (int column : wanted) {
            ByteBuffer page = pages.page(file, metaOf(group, 1 + column), group.getNum_rows());
            columns[column] = columns[column].length < rows ? new double[rows] : columns[column];
            page.asDoubleBuffer().get(columns[column], 0, rows);
        }
        return columns;
    }

    private ColumnMetaData metaOf(RowGroup group, int field) {
        ColumnMetaData column = group.getColumns().get(field).getMeta_data();
        PageReader.require(
                column.getPath_in_schema().equals(List.of(fields.get(field))),
                "a row group has other columns than the model");
        return column;
    }
}
