package dev.nowait.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** HTTP basic authentication with one shared password and any user name. With no password, all may pass. */
final class BasicAuth {
    static final String CHALLENGE = "Basic realm=\"nowait\", charset=\"UTF-8\"";

    private static final String SCHEME = "Basic ";

    private final @Nullable String password;

    BasicAuth(@Nullable String password) {
        this.password = password;
    }

    boolean admits(@Nullable String authorization) {
        if (password == null) {
            return true;
        }
        if (authorization == null || !authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return false;
        }
        String login;
        try {
            login = new String(
                    Base64.getDecoder()
                            .decode(authorization.substring(SCHEME.length()).strip()),
                    UTF_8);
        } catch (IllegalArgumentException notBase64) {
            return false;
        }
        int colon = login.indexOf(':');
        // The time that isEqual takes depends only on the length of its first argument, which the client knows.
        return colon >= 0
                && MessageDigest.isEqual(login.substring(colon + 1).getBytes(UTF_8), password.getBytes(UTF_8));
    }
}
