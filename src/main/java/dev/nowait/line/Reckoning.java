package dev.nowait.line;

import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.shop.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reckons when an order that was reported only as complete had started. Counting back from the report is not enough:
 * one that is made late would put the order behind its follower, whose family would then be missing from the stages.
 */
final class Reckoning {
    /** A started order that is still open, or that completed at {@code until}. */
    private record Runner(OpenOrder open, long until) {}

    private final Book book;
    private final List<Departure> departures;
    private @Nullable List<Runner> runners;

    Reckoning(Book book, List<Departure> departures) {
        this.book = book;
        this.departures = departures;
    }

    /** In epoch seconds. */
    long start(Departure departure) {
        OpenOrder open = departure.open();
        if (open.started()) {
            return open.start();
        }
        long start = departure.time() - open.order().seconds();
        if (departure.reason() == CloseReason.CANCELLED) {
            return start;
        }
        Map<String, Long> exits = new HashMap<>();
        long offset = 0;
        for (Operation operation : open.order().operations()) {
            exits.put(operation.stage(), offset + operation.seconds());
            offset += operation.seconds() + operation.transferSeconds();
        }
        for (Runner runner : runners()) {
            if (runner.until() > departure.time()) {
                start = Math.min(start, latestStart(exits, departure.time(), runner.open()));
            }
        }
        return start;
    }

    /** An order that had yet to leave a shared stage at the completion was behind on all of them; no other limits. */
    private static long latestStart(Map<String, Long> exits, long completedAt, OpenOrder other) {
        Booking booking = other.booking();
        long latest = Long.MAX_VALUE;
        boolean behind = false;
        long entry = other.start();
        for (Operation operation : other.order().operations()) {
            Long exit = exits.get(operation.stage());
            if (exit != null) {
                long changeover = booking == null ? 0 : booking.changeoverOn(operation.stage());
                latest = Math.min(latest, entry - changeover - exit);
                behind |= entry + operation.seconds() > completedAt;
            }
            entry += operation.seconds() + operation.transferSeconds();
        }
        return behind ? latest : Long.MAX_VALUE;
    }

    private List<Runner> runners() {
        if (runners == null) {
            runners = new ArrayList<>();
            for (OpenOrder open : book.all()) {
                if (open.started()) {
                    runners.add(new Runner(open, Long.MAX_VALUE));
                }
            }
            for (Departure departure : departures) {
                if (departure.open().started() && departure.reason() != CloseReason.CANCELLED) {
                    runners.add(new Runner(departure.open(), departure.time()));
                }
            }
        }
        return runners;
    }
}
