package dev.opcap.losses.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opcap.cli.fit.WorkbookArguments;
import dev.opcap.cli.terminal.Flags;
import dev.opcap.io.BadInputException;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.table.LossTable;
import dev.opcap.losses.value.Amount;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;

/** Makes workbooks, and opens them as {@code opcap fit} does. */
public final class Workbooks {
    private Workbooks() {}

    /** One that src/test/python/workbooks.py wrote. */
    public static byte[] stored(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources/workbooks", name));
    }

    public static byte[] encrypted(byte[] xls, String password) throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(xls))) {
            Biff8EncryptionKey.setCurrentUserPassword(password);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            book.write(bytes);
            return bytes.toByteArray();
        } finally {
            Biff8EncryptionKey.setCurrentUserPassword(null);
        }
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    static List<LossTable> open(byte[] file, String... arguments) throws IOException {
        LossFileOptions reading = WorkbookArguments.reading(arguments);
        return LossFormats.open("f", new ByteArrayInputStream(file), reading);
    }

    /** The message with which the file is refused, as the terminal shows it; null if all its rows are read. */
    static String refusal(byte[] file, String... arguments) throws IOException {
        try {
            open(file, arguments).forEach(Workbooks::rows);
            return null;
        } catch (BadInputException e) {
            return Flags.NAMING.reword(e.getMessage());
        }
    }

    /** Each row that is not empty, as "3: 44259|Retail|12.5 EUR". */
    static List<String> rows(LossTable table) {
        List<String> rows = new ArrayList<>();
        table.forEach(Set.of(), row -> {
            if (!row.isBlank()) {
                int last = row.filled().get(row.filled().size() - 1);
                rows.add(IntStream.rangeClosed(0, last)
                        .mapToObj(column -> field(row, column))
                        .collect(Collectors.joining("|", row.line() + ": ", "")));
            }
        });
        return rows;
    }

    private static String field(LossRow row, int column) {
        Amount amount = row.amount(column);
        return (row.text(column) + " " + (amount == null ? "" : amount.currency())).strip();
    }
}
