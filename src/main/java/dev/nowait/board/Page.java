package dev.nowait.board;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's files. They are not in META-INF/resources, where Quarkus would serve them to anybody, board or no board. */
final class Page {
    private static final Pattern NAME = Pattern.compile("[a-z]+\\.(html|js|css|svg)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Page() {}

    static Reply file(String name) {
        Matcher valid = NAME.matcher(name);
        try (InputStream in = valid.matches() ? Page.class.getResourceAsStream("/board/" + name) : null) {
            return in == null
                    ? Reply.error(404, "The board has no such file.")
                    : Reply.of(TYPES.get(valid.group(1)) + "; charset=utf-8", in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
