package dev.opcap.report.widget;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** This package's resources, and its Mustache templates, which escape what they are given. */
final class Templates {
    /** A browser would break a line at a hyphen of 1e-7, of a date or of a flag. */
    private static final Pattern HYPHENATED =
            Pattern.compile("(\\b\\d(\\.\\d{1,17})?[eE]-\\d{1,3}|\\b\\d{4}-\\d\\d-\\d\\d|\\B--[a-z][a-z-]{1,19})\\b");

    private static final Mustache.Compiler COMPILER = Mustache.compiler()
            .withEscaper(Templates::markup)
            .strictSections(true)
            .emptyStringIsFalse(true);
    private static final Map<String, Template> COMPILED = new ConcurrentHashMap<>();

    private Templates() {}

    static <T> String render(String name, T view) {
        return COMPILED.computeIfAbsent(name, unread -> COMPILER.compile(resource(name + ".mustache")))
                .execute(view);
    }

    /** Escaped for an attribute or the page's title, which can hold no element. */
    static String plain(String text) {
        return Escapers.HTML.escape(text);
    }

    private static String markup(String text) {
        String plain = plain(text);
        String marked = HYPHENATED.matcher(plain).replaceAll("<span class=whole>$0</span>");
        // The outer span keeps the text in one piece where its parent is a flex box.
        return marked.equals(plain) ? plain : "<span>" + marked + "</span>";
    }

    /** The room that a text takes in a page. */
    static int bytesOf(String text) {
        return markup(text).getBytes(StandardCharsets.UTF_8).length;
    }

    /** Lines end in \n, as they do once a browser has read them. */
    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Templates.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
