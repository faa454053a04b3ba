package dev.opcap.bench;

import com.sun.management.OperatingSystemMXBean;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.opcap.losses.LossFile;
import dev.opcap.losses.table.LossFileOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;

/**
 * Reads a generated loss file, and then only splits it into fields with the library underneath. Arguments: the form
 * (csv, german, awkward or xlsx) and the rows. The file has event identifiers, 56 cells and 20 years, with its dates in no
 * order. The awkward one has its identifiers in no order too, and a line break within quotes in its first row.
 */
public final class LossBench {
    private static final List<String> HEADER = List.of("Event ID", "Date", "Business line", "Event type", "Amount");

    private record Loss(String event, LocalDate date, String line, String type, long cents) {
        static Loss draw(int row, Random random) {
            return new Loss(
                    "EV-" + (100_000_000 + row),
                    LocalDate.of(2005, 1, 1).plusDays(random.nextInt(7305)),
                    "Line " + random.nextInt(8),
                    "Type " + random.nextInt(7),
                    1 + (long) StrictMath.exp(13 + 2 * random.nextGaussian()));
        }
    }

    private LossBench() {}

    public static void main(String[] args) throws IOException {
        String form = args[0];
        int rows = Integer.parseInt(args[1]);
        Path file = Files.createTempFile("opcap-losses", "");
        try {
            if (form.equals("xlsx")) {
                writeWorkbook(file, rows);
            } else {
                writeText(file, rows, form.equals("german"), form.equals("awkward"));
            }
            System.gc();
            HeapWatch heap = new HeapWatch();
            double start = cpuSeconds();
            int losses;
            try (InputStream in = Files.newInputStream(file)) {
                losses = LossFile.read(form, in, LossFileOptions.UNAIDED)
                        .losses()
                        .amount()
                        .length;
            }
            double read = cpuSeconds();
            long megabytes = heap.takeMegabytes();
            long split = form.equals("xlsx") ? splitWorkbook(file) : splitText(file, form.equals("german") ? ';' : ',');
            if (losses != rows || split != rows + 1) {
                throw new IllegalStateException(losses + " losses and " + split + " records from " + rows + " rows");
            }
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %,d | %.1f | %.1f | %,d |%n",
                    form,
                    rows,
                    read - start,
                    (read - start) / (cpuSeconds() - read),
                    megabytes);
        } finally {
            Files.delete(file);
        }
    }

    private static double cpuSeconds() {
        return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime() / 1e9;
    }

    private static void writeText(Path file, int rows, boolean german, boolean awkward) throws IOException {
        Random random = new Random(1);
        String delimiter = german ? ";" : ",";
        DateTimeFormatter dates = DateTimeFormatter.ofPattern(german ? "dd.MM.yyyy" : "yyyy-MM-dd", Locale.ROOT);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(String.join(delimiter, HEADER) + "\n");
            for (int row = 0; row < rows; row++) {
                // A prime multiplier shuffles the numbers.
                Loss loss = Loss.draw(awkward ? (int) (row * 999_999_937L % rows) : row, random);
                String type = awkward && row == 0 ? "\"Type\n0\"" : loss.type();
                String amount = german
                        ? String.format(Locale.GERMANY, "%,.2f €", loss.cents() / 100.0)
                        : Double.toString(loss.cents() / 100.0);
                out.write(String.join(delimiter, loss.event(), dates.format(loss.date()), loss.line(), type, amount)
                        + "\n");
            }
        }
    }

    private static void writeWorkbook(Path file, int rows) throws IOException {
        Random random = new Random(1);
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "LossBench", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Losses");
            HEADER.forEach(name -> sheet.value(0, HEADER.indexOf(name), name));
            for (int row = 1; row <= rows; row++) {
                Loss loss = Loss.draw(row, random);
                sheet.value(row, 0, loss.event());
                sheet.value(row, 1, loss.date());
                sheet.value(row, 2, loss.line());
                sheet.value(row, 3, loss.type());
                sheet.value(row, 4, loss.cents() / 100.0);
                if (row % 10_000 == 0) {
                    sheet.flush();
                }
            }
        }
    }

    private static long splitText(Path file, char delimiter) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(delimiter);
        return StreamSupport.stream(
                        new CsvParser(settings).iterate(file.toFile(), "UTF-8").spliterator(), false)
                .count();
    }

    private static long splitWorkbook(Path file) throws IOException {
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile());
                Stream<Row> rows = workbook.getFirstSheet().openStream()) {
            return rows.count();
        }
    }
}
