package dev.opcap.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** What a file seems to be, by its first bytes. It serves to point a user to the right command, and never to read a file. */
public enum FileKind {
    MODEL,
    GZIPPED_MODEL,
    TEXT_TABLE,
    GZIP,
    WORKBOOK,
    OLD_WORKBOOK,
    PARQUET,
    PAGE,
    DOCUMENT,
    FIT_RESULT,
    RUN_RESULT,
    OTHER_RESULT,
    UNKNOWN;

    /** Enough to get past the comments at the top of a model file. */
    public static final int BYTES_NEEDED = 1 << 16;

    private static final int GZIPPED_BYTES = 1 << 12;
    private static final int LINES_JUDGED = 30;
    private static final Pattern CELLS = Pattern.compile("(?im)(^|[{,])\\h*[\"']?cells[\"']?\\h*:");
    private static final Pattern CELL_KEY = Pattern.compile("(?i)\\b(frequency|severity|annual.?loss)[\"']?\\h*:");
    private static final Pattern FITTED = Pattern.compile("\\A# Fitted by opcap ");
    private static final Pattern RESULT = Pattern.compile(
            "\\A\\{\\s*\"format\":\\s*\\d+,\\s*\"(model|sweep|runs|mean|sampler_version|model_sha256)\"|\"warnings\":\\s*\\[");
    private static final Pattern YAML_LINE = Pattern.compile("\\s*(- .*|[\\w\"' -]+:(\\s.*)?|[\\[\\]{}].*)");
    private static final Pattern TABLE_LINE = Pattern.compile(".*[,;\t|].*|[\\d.\" ]+");

    /** Judges by the file's first {@link #BYTES_NEEDED} bytes, or all if it has fewer */
    public static FileKind of(String name, byte[] start) {
        String magic = HexFormat.of().formatHex(start, 0, Math.min(start.length, 4));
        if (magic.startsWith("1f8b")) {
            return holdsAModel(start) ? GZIPPED_MODEL : GZIP;
        }
        return switch (magic) {
            case "504b0304" -> WORKBOOK;
            case "d0cf11e0" -> OLD_WORKBOOK;
            case "50415231" -> PARQUET;
            case "25504446", "89504e47", "7b5c7274" -> DOCUMENT;
            default -> ofText(name, start);
        };
    }

    private static boolean holdsAModel(byte[] gzipped) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(gzipped))) {
            return ofText("", in.readNBytes(GZIPPED_BYTES)) == MODEL;
        } catch (IOException damaged) {
            return false;
        }
    }

    private static FileKind ofText(String name, byte[] start) {
        String text = new String(start, TextFile.unicodeForm(start))
                .replace("\ufeff", "")
                .stripLeading();
        if (text.startsWith("{") && RESULT.matcher(text).find()) {
            return text.contains("\"ranked_by\"")
                    ? FIT_RESULT
                    : text.matches("(?s).*\"engine\":\\s*\"simulation\".*") && !text.contains("\"runs\"")
                            ? RUN_RESULT
                            : OTHER_RESULT;
        }
        if (text.matches("(?is)<(!doctype html|html).*")) {
            return PAGE;
        }
        if (FITTED.matcher(text).find()
                || (CELLS.matcher(text).find() && CELL_KEY.matcher(text).find())) {
            return MODEL;
        }
        return isTable(name, text) ? TEXT_TABLE : UNKNOWN;
    }

    /** A few lines of title may stand above a table. */
    private static boolean isTable(String name, String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(LINES_JUDGED)
                .toList();
        long rows = lines.stream()
                .filter(TABLE_LINE
                        .asMatchPredicate()
                        .and(YAML_LINE.asMatchPredicate().negate()))
                .count();
        return name.toLowerCase(Locale.ROOT).matches(".*\\.[ct]sv")
                ? !lines.isEmpty()
                : rows >= 2 && 2 * rows > lines.size() && text.indexOf(0) < 0 && !text.matches("(?s)[\\[{].*");
    }
}
