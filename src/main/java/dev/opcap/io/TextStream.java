package dev.opcap.io;

import dev.opcap.setting.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/**
 * Text of any length, in the encodings of {@link TextFile}. Every line ends in \n, and byte-order marks, NULs and Ctrl-Z
 * are dropped. Unless an encoding is given, a byte that is not UTF-8 is read as Windows-1252.
 */
public final class TextStream extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int BUFFER = 1 << 16;

    private final String source;
    private final InputStream in;
    private final CharsetDecoder decoder;
    private final boolean lenient;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private boolean ended;
    private boolean assumedWindows;
    private int returns;

    /** @param given yields to a byte-order mark, and to the zero bytes of UTF-16 and UTF-32 */
    public TextStream(String source, InputStream in, Optional<Charset> given) throws IOException {
        this.source = source;
        this.in = in;
        fill();
        byte[] start = Arrays.copyOf(bytes.array(), Math.min(bytes.position(), 4));
        Charset found = TextFile.unicodeForm(start);
        boolean marked = !found.equals(StandardCharsets.UTF_8) || new String(start, found).startsWith("\ufeff");
        decoder = (marked ? found : given.orElse(found)).newDecoder();
        lenient = given.isEmpty() && found.equals(StandardCharsets.UTF_8);
        String sample = new String(bytes.array(), 0, bytes.position(), decoder.charset());
        int zeros = 0;
        int controls = 0;
        for (int i = 0; i < sample.length(); i++) {
            char c = sample.charAt(i);
            zeros += c == 0 ? 1 : 0;
            controls += c > 0 && c < '\t' ? 1 : 0;
        }
        if ((zeros + controls) * 2 > sample.length() || controls * 100 > sample.length()) {
            throw new BadInputException(source + ": is not a text file");
        }
    }

    /** The encoding of what has been read so far. */
    public Charset encoding() {
        return assumedWindows ? WINDOWS : decoder.charset();
    }

    public boolean assumedWindows() {
        return assumedWindows;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = 0;
        while (count < length && (chars.hasRemaining() || decode())) {
            if (returns == 0) {
                count += copyPlain(into, offset + count, length - count);
                if (count == length || !chars.hasRemaining()) {
                    continue;
                }
            }
            char next = chars.get(chars.position());
            if (returns > 0 && next != '\r' && next != '\n') {
                returns--;
                into[offset + count++] = '\n';
                continue;
            }
            chars.get();
            returns = next == '\r' ? returns + 1 : 0;
            if (next != '\r' && next != 0 && next != '\u001a' && next != '\ufeff') {
                into[offset + count++] = next;
            }
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    /** Copies at once the characters up to the next that may need a change, and returns their number. */
    private int copyPlain(char[] into, int offset, int most) {
        char[] all = chars.array();
        int start = chars.position();
        int end = Math.min(chars.limit(), start + most);
        int at = start;
        while (at < end && (all[at] > '\u001a' ? all[at] != '\ufeff' : all[at] == '\n' || all[at] == '\t')) {
            at++;
        }
        chars.get(into, offset, at - start);
        return at - start;
    }

    private boolean decode() throws IOException {
        fill();
        bytes.flip();
        chars.clear();
        CoderResult result = decoder.decode(bytes, chars, ended);
        while (result.isError() && chars.hasRemaining()) {
            if (!lenient) {
                throw new BadInputException(source + ": is cut short, or is not " + decoder.charset()
                        + " text; name its encoding with " + Setting.ENCODING);
            }
            assumedWindows = true;
            chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
            result = decoder.decode(bytes, chars, ended);
        }
        bytes.compact();
        return chars.flip().hasRemaining();
    }

    private void fill() throws IOException {
        if (!ended) {
            bytes.position(bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining()));
            ended = bytes.hasRemaining();
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
