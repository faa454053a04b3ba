package dev.opcap.io.yaml;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** Says in plain words why text could not be parsed, where, and what to do. The parser's own words are never passed on. */
final class SyntaxAdvice {
    private static final int LONGEST_QUOTE = 40;

    /** @param line counted from 1 */
    record SyntaxFault(int line, String cause) {}

    private final List<String> lines;
    private final String problem;
    private final String context;
    private final int line;
    private final int column;

    /** Where the list, mapping or quotation that could not be finished starts. */
    private final int startLine;

    private SyntaxAdvice(MarkedYamlEngineException e, String text) {
        lines = text.lines().toList();
        problem = String.valueOf(e.getProblem());
        context = String.valueOf(e.getContext());
        line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
        column = e.getProblemMark().map(Mark::getColumn).orElse(0);
        startLine = e.getContextMark().map(mark -> mark.getLine() + 1).orElse(line);
    }

    static SyntaxFault on(MarkedYamlEngineException e, String text) {
        SyntaxAdvice advice = new SyntaxAdvice(e, text);
        SyntaxFault fault = advice.foreignText()
                .or(advice::quotes)
                .or(advice::brackets)
                .or(advice::layout)
                .orElseGet(advice::signs);
        return new SyntaxFault(
                Math.max(Math.min(fault.line, advice.lines.size()), 1), fault.cause.replaceAll("\\p{Cc}", " "));
    }

    /** What came along from an editor, a chat or another language, and trips the parser only further on. */
    private Optional<SyntaxFault> foreignText() {
        if (content(line).matches(" *\t.*")) {
            return at(line, "it is indented with a tab; use spaces");
        }
        int near = Math.min(startLine, line) - 1;
        return first(1, "```.*", "remove the Markdown fence")
                .or(() -> first(1, "(<{7}|>{7})( .*)?", "this line marks a merge conflict; resolve that first"))
                .or(() -> first(1, "\\s*//.*|[^#]*[,{\\[]\\s*//.*", "a comment starts with #, not with //"))
                .or(() -> first(1, "\\s*/\\*.*|[^#]*\\s/\\*.*\\*/.*", "a comment starts with #, not with /*"))
                .or(() -> first(near, "\\s*[–—•·] .*", "an entry of a list starts with a plain hyphen, -"))
                .or(() -> first(near, "\\s*(- )?\\w+ *=.*", "write key: value, with a colon in place of the ="))
                .or(() -> first(near, "\\s*-[A-Za-z_]+:.*", "put a space after the hyphen"))
                .or(() -> first(near, "\\s*(- )?[A-Za-z_]+:[^\\s/].*", "put a space after the colon"));
    }

    private Optional<SyntaxFault> first(int fromLine, String regex, String cause) {
        Pattern pattern = Pattern.compile(regex);
        for (int number = fromLine; number <= line; number++) {
            if (pattern.matcher(content(number)).matches()) {
                return at(number, cause);
            }
        }
        return Optional.empty();
    }

    private Optional<SyntaxFault> quotes() {
        if (problem.contains("escape")) {
            return at(line, "a backslash within double quotes must be written twice, as \\\\");
        }
        String unclosed = "a quotation mark is not closed; add the closing one";
        if (context.contains("quoted scalar")) {
            return at(startLine, unclosed);
        }
        // The next mark in the file closes it, so the parser stumbles on a later line.
        for (int number = Math.min(startLine, line); number <= line; number++) {
            String rest = content(number).replaceAll("\\\\.", "").replaceAll("\"[^\"]*\"", "");
            if (rest.matches("[^#']*\".*")) {
                return at(number, "a quotation mark has no partner on this line; add it");
            }
        }
        return Optional.empty();
    }

    private Optional<SyntaxFault> brackets() {
        boolean atEnd = problem.contains("stream end");
        if (context.contains("flow mapping") || context.contains("flow sequence")) {
            String opening = context.contains("mapping") ? "{" : "[";
            String closing = context.contains("mapping") ? "}" : "]";
            String which = "the " + opening + (startLine == line ? "" : " of line " + startLine);
            if (atEnd) {
                return at(startLine, "the " + opening + " is never closed; add its " + closing);
            }
            if (rest().matches("[\\]}].*")) {
                return at(line, which + " is closed by " + rest().charAt(0) + "; it needs a " + closing);
            }
            if (before().matches("(.*[{,])?\\s*\"[^\"]*\"\\s*") && context.contains("mapping")) {
                return at(line, "a colon is missing" + near() + "; write \"key\": value");
            }
            return at(line, "a comma is missing" + near() + ", or " + which + " lacks its " + closing + "; add it");
        }
        if (problem.contains("node content")) {
            return atEnd
                    ? at(line, "the text ends within brackets or braces; add what is missing, and close them")
                    : rest().startsWith("-")
                            ? at(line, "an entry with a hyphen stands within brackets or braces; close them before it")
                            : at(line, "a value is missing before " + quoted(rest()) + "; add it, or remove that sign");
        }
        if (rest().matches("[\\]},].*")) {
            return at(
                    line,
                    "the " + rest().charAt(0)
                            + " belongs to no open bracket or brace; remove it, or add the opening one");
        }
        return problem.contains("<document")
                ? at(
                        line,
                        quoted(rest())
                                + " comes after what seems to be the end; check the indentation and brackets above it")
                : Optional.empty();
    }

    private Optional<SyntaxFault> layout() {
        String indentation = "this line does not line up with those above it; indent the keys of one entry alike,"
                + " and the hyphens of one list alike";
        if (problem.contains("expected ':'")) {
            return at(
                    startLine,
                    quoted(content(startLine)) + " has no colon; write key: value, or start a comment with #");
        }
        if (problem.contains("mapping values")) {
            if (before().contains(": ")) {
                return at(line, "it has a second colon; give each key a line of its own, or put the text in quotes");
            }
            int above = line - 1;
            while (above > 1 && content(above).matches("\\s*(#.*)?")) {
                above--;
            }
            return content(above).contains(":") || above < 1
                    ? at(line, indentation)
                    : at(above, quoted(content(above)) + " has no colon; write key: value, or start a comment with #");
        }
        if (problem.contains("sequence entries")) {
            return at(
                    line,
                    "a hyphen starts a list only at the start of a line; move it there, or put the text in quotes");
        }
        if (problem.contains("<block end>")) {
            return before().matches("\\s*")
                    ? at(line, indentation)
                    : at(
                            line,
                            quoted(rest())
                                    + " follows a value that has ended; remove it, or put all of the value in quotes");
        }
        return Optional.empty();
    }

    /** Tags, anchors, directives and the like, which a model's writer seldom means. */
    private SyntaxFault signs() {
        return new SyntaxFault(
                line,
                quoted(content(line)) + " has a sign with a meaning of its own in YAML; put a value in quotes if it"
                        + " starts with one of ! & * ? | > % @ or a backquote");
    }

    private String near() {
        String written = before().strip();
        return rest().startsWith(":") && !written.isEmpty()
                ? " before " + quoted(written.replaceFirst(".*[\\s,]", "") + ":")
                : rest().isBlank() ? "" : " before " + quoted(rest());
    }

    private String content(int number) {
        return number >= 1 && number <= lines.size() ? lines.get(number - 1) : "";
    }

    /** The parser counts a line's characters in code points. */
    private int offset() {
        String text = content(line);
        return text.offsetByCodePoints(0, Math.min(column, text.codePointCount(0, text.length())));
    }

    private String before() {
        return content(line).substring(0, offset());
    }

    private String rest() {
        return content(line).substring(offset());
    }

    private static String quoted(String text) {
        String bare = text.strip();
        String cut = bare.length() > LONGEST_QUOTE ? bare.substring(0, LONGEST_QUOTE) + "..." : bare;
        return cut.contains("\"") ? "'" + cut + "'" : "\"" + cut + "\"";
    }

    private static Optional<SyntaxFault> at(int line, String cause) {
        return Optional.of(new SyntaxFault(line, cause));
    }
}
