package dev.nowait.wire.registry;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A server's address, apart from its user info. Only {@code url} may appear in messages. */
record Address(String url, @Nullable String userInfo) {
    /** A refusal names the setting, but does not quote the address, which may hold a password. */
    static Address parse(String setting, String text) {
        URI uri;
        try {
            uri = new URI(text);
        } catch (URISyntaxException _) {
            throw malformed(setting);
        }
        if (!List.of("http", "https").contains(String.valueOf(uri.getScheme()))
                || uri.getHost() == null
                || uri.getPort() > 65_535
                || uri.getRawQuery() != null
                || uri.getRawFragment() != null) {
            throw malformed(setting);
        }
        String authority = uri.getRawAuthority();
        return new Address(
                uri.getScheme() + "://" + authority.substring(authority.lastIndexOf('@') + 1) + uri.getRawPath(),
                uri.getUserInfo());
    }

    private static IllegalArgumentException malformed(String setting) {
        return new IllegalArgumentException(
                setting + " must be like https://host:8081, with a host name of letters, digits, dots and hyphens");
    }

    @Override
    public String toString() {
        return url;
    }
}
