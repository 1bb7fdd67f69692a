package dev.nowait.local;

import java.util.logging.Handler;
import java.util.logging.Level;
import org.jboss.logmanager.LogContext;
import org.jboss.logmanager.Logger;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.jboss.logmanager.handlers.ConsoleHandler;

/**
 * Logging for a process in which Quarkus does not run. Left alone, Quarkus's log manager queues records of every level
 * for a start that never comes, and prints them all at exit.
 */
public final class QuietLogs {
    private QuietLogs() {}

    /** Drops every record: for commands that explain their own failures. */
    public static void off() {
        configure(Level.OFF);
    }

    /** Prints errors alone, on standard error. */
    public static void errorsOnly() {
        ConsoleHandler console =
                new ConsoleHandler(ConsoleHandler.Target.SYSTEM_ERR, new PatternFormatter("%d %p [%c] %s%e%n"));
        configure(Level.SEVERE, console);
    }

    private static void configure(Level level, Handler... handlers) {
        Logger root = LogContext.getLogContext().getLogger("");
        root.setLevel(level);
        root.setHandlers(handlers);
    }
}
