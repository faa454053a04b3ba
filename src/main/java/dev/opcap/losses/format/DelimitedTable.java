package dev.opcap.losses.format;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import dev.opcap.io.BadInputException;
import dev.opcap.io.TextStream;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.table.LossTable;
import dev.opcap.losses.value.Amount;
import dev.opcap.losses.value.Words;
import dev.opcap.setting.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** CSV and its relatives. */
public final class DelimitedTable implements LossTable {
    private static final String DELIMITERS = "\t;,|";
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?\\s*\n");
    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*(<[?!a-z]|\\[?\\s*\\{\\s*\"|%PDF)");
    private static final int HEAD_CHARS = 1 << 19;
    private static final int TITLE_LINES = 20;
    private static final int LONGEST_FIELD = 100_000;
    private static final int MOST_COLUMNS = 16_384;

    private final String name;
    private final TextStream text;
    private final PushbackReader reader;
    private final Supplier<String> sha256;
    private final char delimiter;
    private final List<LossRow> head;
    private final QuotedLines quoted;

    public DelimitedTable(String name, InputStream in, LossFileOptions.FileOptions storage, Supplier<String> sha256)
            throws IOException {
        this.name = name;
        this.sha256 = sha256;
        text = new TextStream(name, in, storage.encoding());
        char[] first = new char[HEAD_CHARS];
        String start = new String(first, 0, Math.max(text.read(first), 0));
        if (MARKUP.matcher(start).lookingAt()) {
            throw new BadInputException(name + ": is HTML, XML, JSON or PDF; save it as CSV or as an .xlsx workbook");
        }
        reader = new PushbackReader(text, HEAD_CHARS);
        reader.unread(first, 0, start.length());
        delimiter = storage.delimiter().or(() -> declared(start)).orElseGet(() -> likeliest(start));
        head = head(start, delimiter);
        quoted = new QuotedLines(name, delimiter, head);
    }

    /** Excel's first line, "sep=;". */
    private static Optional<Character> declared(String start) {
        Matcher line = DECLARED.matcher(start);
        return line.lookingAt() ? Optional.of(line.group(1).charAt(0)) : Optional.empty();
    }

    /** The delimiter that makes the most rows look like losses or, failing that, splits the most rows. */
    private static char likeliest(String start) {
        if (isOneColumn(start)) {
            return '\t';
        }
        StringBuilder found = new StringBuilder();
        DELIMITERS.chars().filter(mark -> start.indexOf(mark) >= 0).forEach(found::appendCodePoint);
        char[] present = found.toString().toCharArray();
        char best = present.length == 1 ? present[0] : ',';
        long most = 0;
        for (int i = 0; present.length > 1 && i < present.length; i++) {
            long score = head(start, present[i]).stream()
                    .mapToLong(row -> row.looksLikeLoss() ? HEAD : row.width() > 1 ? 1 : 0)
                    .sum();
            if (score > most) {
                most = score;
                best = present[i];
            }
        }
        return best;
    }

    /** A heading and then only amounts, whose commas part no fields. */
    private static boolean isOneColumn(String start) {
        Supplier<Stream<String>> lines = () -> start.lines()
                .limit(HEAD)
                .map(line -> Words.tidy(line.replace("\"", "")))
                .filter(line -> !line.isEmpty());
        List<String> above = lines.get()
                .limit(TITLE_LINES)
                .takeWhile(line -> Amount.parse(line) == null)
                .toList();
        return !above.isEmpty()
                && start.indexOf('\t') < 0
                && above.get(above.size() - 1).chars().noneMatch(c -> DELIMITERS.indexOf(c) >= 0)
                && lines.get()
                                .skip(above.size())
                                .mapToInt(line -> Amount.parse(line) != null ? 1 : -1)
                                .sum()
                        > 0;
    }

    private static List<LossRow> head(String start, char delimiter) {
        CsvParser parser = parser(new StringReader(start), delimiter);
        List<LossRow> rows = new ArrayList<>();
        try {
            while (rows.size() < HEAD) {
                int line = nextLine(parser);
                String[] fields = parser.parseNext();
                if (fields == null) {
                    break;
                }
                rows.add(new LossRow(line, fields));
            }
            return rows;
        } catch (TextParsingException reportedWhenAllRowsAreRead) {
            return rows;
        }
    }

    private static CsvParser parser(Reader reader, char delimiter) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(delimiter);
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setSkipEmptyLines(false);
        settings.setNullValue("");
        settings.setEmptyValue("");
        settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
        settings.setMaxCharsPerColumn(LONGEST_FIELD);
        settings.setMaxColumns(MOST_COLUMNS);
        settings.setReadInputOnSeparateThread(false);
        CsvParser parser = new CsvParser(settings);
        parser.beginParsing(reader);
        return parser;
    }

    private static int nextLine(CsvParser parser) {
        return (int) parser.getContext().currentLine() + 1;
    }

    @Override
    public List<LossRow> head() {
        return head;
    }

    @Override
    public void forEach(Set<Integer> wanted, Consumer<LossRow> visitor) {
        SimpleLines simple = new SimpleLines(reader, delimiter);
        int lines = 0;
        try {
            // Spaces that part fields are left to the parser, which also trims them.
            for (String[] fields = delimiter == ' ' ? null : simple.next(); fields != null; fields = simple.next()) {
                visitor.accept(new LossRow(++lines, fields));
            }
            reader.unread(simple.rest());
        } catch (IOException e) {
            throw explain(new UncheckedIOException(e), lines + 1);
        }
        parseRest(lines, visitor);
    }

    private void parseRest(int linesBefore, Consumer<LossRow> visitor) {
        int line = linesBefore + 1;
        try {
            CsvParser parser = parser(reader, delimiter);
            for (String[] fields = parser.parseNext(); fields != null; fields = parser.parseNext()) {
                int next = linesBefore + nextLine(parser);
                if (next > line + 1) {
                    quoted.check(line, fields, () -> parser.getContext().currentParsedContent());
                }
                visitor.accept(new LossRow(line, fields));
                line = next;
            }
        } catch (TextParsingException | IllegalStateException e) {
            throw explain(e, line);
        }
    }

    private RuntimeException explain(RuntimeException failure, int line) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException bad) {
                return bad;
            }
            if (cause instanceof IOException) {
                return new BadInputException(name + ": cannot be read: " + cause.getMessage());
            }
        }
        return failure instanceof TextParsingException
                ? new BadInputException(
                        name + ":" + line + ": has a quote that is not closed, or is beyond the limit of "
                                + Words.count(LONGEST_FIELD, "character") + " in a field or "
                                + Words.count(MOST_COLUMNS, "column"))
                : failure;
    }

    @Override
    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("format", "text");
        facts.put("encoding", text.encoding().name());
        facts.put(
                "delimiter", Map.of(',', "comma", ';', "semicolon", '\t', "tab").getOrDefault(delimiter, delimiter()));
        return facts;
    }

    @Override
    public String sha256() {
        return sha256.get();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (text.assumedWindows()) {
            warnings.add(name
                    + " is not UTF-8, so it was read as Windows-1252. If names look wrong, give its code page, as in "
                    + Setting.ENCODING + " windows-1250.");
        }
        quoted.warning().ifPresent(warnings::add);
        return warnings;
    }

    @Override
    public String delimiter() {
        return String.valueOf(delimiter);
    }
}
