package dev.nowait.files;

import dev.nowait.files.table.ReadOptions;
import dev.nowait.line.event.Refusal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text: by its byte-order mark, else by {@code --encoding}, else by what the bytes allow. */
final class TextDecoder {
    private static final String MARK = "\uFEFF";
    private static final int REPLACEMENT = 0xFFFD;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    /** The wider first, since the UTF-32LE mark begins with that of UTF-16LE. */
    private static final List<Charset> UNICODE = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE,
            StandardCharsets.UTF_8);

    private TextDecoder() {}

    static String decode(byte[] bytes, ReadOptions options) {
        Charset known = marked(bytes);
        known = known != null ? known : options.encoding();
        known = known != null ? known : unmarkedWide(bytes);
        String text = known != null ? strictly(bytes, known) : guess(bytes, options);
        if (text.indexOf('\0') >= 0) {
            throw notText();
        }
        // Joining files leaves marks at the start of lines, and DOS programs end a file with Ctrl-Z.
        text = text.replace(MARK, "");
        return text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
    }

    private static @Nullable Charset marked(byte[] bytes) {
        for (Charset charset : UNICODE) {
            if (startsWith(bytes, MARK.getBytes(charset))) {
                return charset;
            }
        }
        return null;
    }

    static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }

    /** Digits and separators are ASCII in any language, so their zero bytes show the width and the byte order. */
    private static @Nullable Charset unmarkedWide(byte[] bytes) {
        int units = Math.min(bytes.length, 4096) / 4;
        int[] zeros = new int[4];
        for (int index = 0; index < units * 4; index++) {
            zeros[index % 4] += bytes[index] == 0 ? 1 : 0;
        }
        int even = zeros[0] + zeros[2];
        int odd = zeros[1] + zeros[3];
        if (even + odd <= units / 2) {
            return null;
        }
        if (Math.min(zeros[1], zeros[2]) > units / 2) {
            return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
        }
        return odd > even ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    private static String guess(byte[] bytes, ReadOptions options) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            if (new String(bytes, StandardCharsets.ISO_8859_1).indexOf('\0') >= 0) {
                throw notText();
            }
            if (isMostlyUtf8(bytes)) {
                return strictly(bytes, StandardCharsets.UTF_8);
            }
            String text = strictly(bytes, WINDOWS);
            options.note("the file is not UTF-8, so it is read as Windows-1252; if names look wrong, give --encoding");
            return text;
        }
    }

    /** Reading UTF-8 with a stray byte as a code page would garble every other name, so that byte is refused. */
    private static boolean isMostlyUtf8(byte[] bytes) {
        String lenient = new String(bytes, StandardCharsets.UTF_8);
        long broken =
                lenient.chars().filter(character -> character == REPLACEMENT).count();
        return lenient.chars().filter(character -> character > 0x7F).count() >= 2 * broken;
    }

    private static String strictly(byte[] bytes, Charset charset) {
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean broken =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        text.flip();
        if (broken) {
            long line = text.chars().filter(character -> character == '\n').count() + 1;
            throw new Refusal("line %d is not %s text; save the file as UTF-8, or name its encoding with --encoding"
                    .formatted(line, charset));
        }
        return text.toString();
    }

    private static Refusal notText() {
        return new Refusal("the file is not text; give JSON, CSV, .xlsx or a benchmark instance");
    }
}
