package dev.opcap.spark.table;

import dev.opcap.measure.Subject.Scope;
import dev.opcap.measure.Summary;
import dev.opcap.measure.figure.FigureField;
import dev.opcap.measure.figure.FigureRow;
import dev.opcap.measure.figure.RunFigure;
import dev.opcap.model.Model;
import dev.opcap.spark.folder.RunFolder;
import dev.opcap.spark.storage.Location;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The summary as a tidy table: a row for each scope, name and level. What is not finite is null. */
public final class MeasuresTable {
    private static final List<String> LABELS = List.of("model", "unit", "scope", "tag", "name");
    private static final List<String> FIGURES = Stream.concat(
                    Stream.of("level", "mean"),
                    Stream.of(RunFigure.values())
                            .flatMap(figure -> figure.fields().stream())
                            .map(FigureField::key))
            .toList();

    /** Every release has written these, which end with the capital. Later figures follow them. */
    private static final List<String> FIRST_FIGURES = FIGURES.subList(0, FIGURES.indexOf(RunFigure.CAPITAL.key()) + 1);

    private MeasuresTable() {}

    /** Where the scenarios need not go through Spark's writer, this table does not either. */
    public static void write(SparkSession spark, Summary summary, Location folder, boolean byColumns)
            throws IOException {
        if (!byColumns) {
            spark.createDataFrame(rowsOf(summary), schema()).coalesce(1).write().parquet(folder.forSpark());
            return;
        }
        byte[] table = SmallTable.parquetOf(LABELS, FIGURES, cellsOf(summary));
        folder.storage().write(folder.child("part-00000.snappy.parquet").path(), table, false);
        folder.child(RunFolder.SUCCESS).create("");
    }

    /**
     * Fails unless the stored table is that of the summary. An earlier version's table may lack a figure, and a later
     * one's may have more, so only the columns that both know are compared.
     */
    public static void check(SparkSession spark, Summary summary, String folder) {
        check(spark, summary, folder, FIRST_FIGURES);
    }

    static void check(SparkSession spark, Summary summary, String folder, List<String> required) {
        Dataset<Row> table = spark.read().parquet(folder);
        List<String> stored = List.of(table.columns());
        List<String> known = List.of(schema().fieldNames());
        List<String> shared = known.stream().filter(stored::contains).toList();
        if (!stored.containsAll(LABELS)
                || !stored.containsAll(required)
                || !valuesOf(table.collectAsList(), stored, shared).equals(valuesOf(rowsOf(summary), known, shared))) {
            throw new IllegalStateException("its figures are not those of " + RunFolder.SUMMARY);
        }
    }

    private static Set<Row> valuesOf(List<Row> rows, List<String> columns, List<String> wanted) {
        int[] places = wanted.stream().mapToInt(columns::indexOf).toArray();
        return rows.stream()
                .map(row -> RowFactory.create(
                        IntStream.of(places).mapToObj(row::get).toArray()))
                .collect(Collectors.toSet());
    }

    private static List<Row> rowsOf(Summary summary) {
        return cellsOf(summary).stream().map(RowFactory::create).toList();
    }

    private static List<Object[]> cellsOf(Summary summary) {
        return Stream.of(Scope.TOTAL, Scope.CELL, Scope.GROUP, Scope.NET)
                .flatMap(scope -> FigureRow.of(summary, scope).stream())
                .map(MeasuresTable::rowOf)
                .toList();
    }

    private static StructType schema() {
        List<StructField> fields = new ArrayList<>();
        LABELS.forEach(name -> fields.add(DataTypes.createStructField(name, DataTypes.StringType, true)));
        FIGURES.forEach(name -> fields.add(DataTypes.createStructField(name, DataTypes.DoubleType, true)));
        return DataTypes.createStructType(fields);
    }

    private static Object[] rowOf(FigureRow row) {
        Model model = row.summary().model();
        Stream<String> labels = Stream.of(
                model.name(),
                model.unit(),
                row.scope().key(),
                row.risk().tag(),
                row.risk().name());
        DoubleStream figures = DoubleStream.concat(
                DoubleStream.of(row.level(), row.risk().mean()),
                Stream.of(RunFigure.values())
                        .flatMapToDouble(
                                figure -> figure.fields().stream().mapToDouble(field -> field.of(figure.of(row)))));
        return Stream.concat(
                        labels.map(label -> label.isEmpty() ? null : label),
                        figures.mapToObj(figure -> Double.isFinite(figure) ? figure : null))
                .toArray();
    }
}
