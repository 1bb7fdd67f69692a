package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** Strict decoding: with replacement characters, two different ids could become one. */
final class Utf8 {
    private static final char REPLACEMENT = '\uFFFD';

    private Utf8() {}

    static String decode(ByteBuffer bytes) {
        int start = bytes.position();
        // The lenient decoder is much quicker, and leaves a mark wherever the strict one would object.
        String text = new String(bytes.array(), bytes.arrayOffset() + start, bytes.remaining(), UTF_8);
        try {
            return text.indexOf(REPLACEMENT) < 0
                    ? text
                    : UTF_8.newDecoder().decode(bytes).toString();
        } catch (CharacterCodingException _) {
            throw new Misread("is not valid UTF-8 at byte " + (bytes.position() - start));
        }
    }
}
