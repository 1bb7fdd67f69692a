package dev.nowait.cli;

import dev.nowait.wire.Text;

/** Messages for the person at the terminal. */
final class Stderr {
    private Stderr() {}

    /** Prints one line, whatever users' text it quotes. */
    static void note(String message) {
        System.err.println("nowait: " + Text.printable(message));
    }
}
