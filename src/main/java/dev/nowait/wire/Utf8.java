package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** Strict decoding: with replacement characters, two different ids could become one. */
final class Utf8 {
    private Utf8() {}

    static String decode(ByteBuffer bytes) {
        int start = bytes.position();
        try {
            return UTF_8.newDecoder().decode(bytes).toString();
        } catch (CharacterCodingException e) {
            throw new Misread("is not valid UTF-8 at byte " + (bytes.position() - start));
        }
    }
}
