package dev.nowait.cli;

import dev.nowait.search.run.Observer;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Follows one search, on a line of the terminal that it redraws and finally wipes. A short search shows nothing. */
final class ProgressLine implements Observer, AutoCloseable {
    private static final long FIRST_MILLIS = 1_200;
    private static final long EVERY_MILLIS = 200;
    private static final String WIPE = "\r\033[K";

    private final BooleanSupplier stop;
    private final @Nullable Duration box;
    private final long startedNanos = System.nanoTime();
    private final AtomicLong best = new AtomicLong(Long.MAX_VALUE);
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private boolean drawn;

    /** The box is the longest that the search will take, if that is known. */
    @SuppressWarnings("FutureReturnValueIgnored") // Shutting the timer down ends the task.
    ProgressLine(@Nullable Duration box, BooleanSupplier stop) {
        this.box = box;
        this.stop = stop;
        if (Terminal.showsErrors()) {
            timer.scheduleWithFixedDelay(this::draw, FIRST_MILLIS, EVERY_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void improved(long value) {
        best.accumulateAndGet(value, Math::min);
    }

    @Override
    public boolean wantsStop() {
        return stop.getAsBoolean();
    }

    private synchronized void draw() {
        if (timer.isShutdown()) {
            return;
        }
        long value = best.get();
        System.err.printf(
                Locale.ROOT,
                "%sSearching, %.1f s%s%s. Ctrl-C takes the best so far.",
                WIPE,
                (System.nanoTime() - startedNanos) / 1e9,
                box == null ? "" : String.format(Locale.ROOT, " of %.1f s", box.toMillis() / 1e3),
                value == Long.MAX_VALUE ? "" : ", best " + value);
        drawn = true;
    }

    @Override
    public synchronized void close() {
        timer.shutdown();
        if (drawn) {
            System.err.print(WIPE);
        }
    }
}
