package dev.nowait.worker;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Collects what the product logs on this test's thread and on those that it starts from now on, until it is closed. */
final class LoggedLines extends Handler {
    /** Tests run side by side, and all their workers write to the one logger. */
    private static final ThreadLocal<Thread> TEST = new InheritableThreadLocal<>();

    private final Thread test = Thread.currentThread();
    private final Logger logger = Logger.getLogger("dev.nowait");
    private final List<String> lines = new CopyOnWriteArrayList<>();

    LoggedLines() {
        TEST.set(test);
        logger.setLevel(Level.INFO);
        logger.setUseParentHandlers(false);
        logger.addHandler(this);
    }

    @Override
    public void publish(LogRecord record) {
        if (test.equals(TEST.get())) {
            lines.add(new SimpleFormatter().formatMessage(record)
                    + (record.getThrown() == null ? "" : ": " + record.getThrown()));
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        logger.removeHandler(this);
    }

    @Override
    public String toString() {
        return String.join("\n", lines);
    }
}
