package dev.nowait.cli;

import dev.nowait.line.event.Text;

/** Messages for the person at the terminal. */
public final class Stderr {
    private Stderr() {}

    /** Prints one line, whatever users' text it quotes. */
    public static void note(String message) {
        System.err.println("nowait: " + Text.printable(message));
    }
}
