package dev.nowait.cli;

import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** What is known of the terminal, if there is one. */
final class Terminal {
    private static final int DEFAULT_WIDTH = 100;

    private Terminal() {}

    static boolean showsErrors() {
        return isTerminal(2);
    }

    static boolean showsColour() {
        return isTerminal(1)
                && Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty();
    }

    static int width() {
        String columns = System.getenv("COLUMNS");
        if (columns == null && isTerminal(1)) {
            columns = measuredWidth();
        }
        return columns != null && columns.matches("[1-9]\\d{1,2}") ? Integer.parseInt(columns) : DEFAULT_WIDTH;
    }

    private static boolean isTerminal(int descriptor) {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return hasConsole();
        }
    }

    private static boolean hasConsole() {
        return Optional.ofNullable(System.console()).filter(Console::isTerminal).isPresent();
    }

    private static String measuredWidth() {
        try {
            Process stty = new ProcessBuilder("stty", "size")
                    .redirectInput(new File("/dev/tty"))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String size = new String(stty.getInputStream().readAllBytes(), StandardCharsets.US_ASCII).strip();
            return size.substring(size.indexOf(' ') + 1);
        } catch (IOException noStty) {
            return "";
        }
    }
}
