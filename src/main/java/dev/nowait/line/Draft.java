package dev.nowait.line;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Tracking;
import dev.nowait.search.SearchOptions;
import dev.nowait.shop.Order;
import dev.nowait.shop.Seconds;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A line's next revision in the making: apply one batch or many, then replan once. Not thread-safe. */
public final class Draft {
    private final LineState base;
    private final Book book;
    private final Map<String, LastRun> lastRuns = new TreeMap<>();
    private final List<String> batchIds = new ArrayList<>();
    private final List<ClosedOrder> closed = new ArrayList<>();
    private final Warnings warnings = new Warnings();
    private LineSetup setup;
    private Route route;
    private Horizon horizon;
    private Longs batchDigests;
    private long planStart;
    private @Nullable Long timeLimitMs;

    /** Whether the line has been on PLAN tracking ever since its latest schedule. */
    private boolean followsPlan;

    /** Above every arrival and turn given out so far. */
    private long nextNumber;

    public Draft(LineState state) {
        base = state;
        book = new Book(state.bookings(), state.planStart().getEpochSecond());
        setup = state.setup();
        route = new Route(setup.stages());
        horizon = new Horizon(setup);
        batchDigests = state.batchDigests();
        planStart = state.planStart().getEpochSecond();
        followsPlan = setup.tracking() == Tracking.PLAN;
        for (Booking booking : state.bookings()) {
            nextNumber = Math.max(nextNumber, Math.max(booking.arrival(), booking.rank()) + 1);
        }
        for (LastRun run : state.lastRuns()) {
            lastRuns.put(run.stage(), run);
            nextNumber = Math.max(nextNumber, run.turn() + 1);
        }
    }

    /**
     * Applies a batch whole or not at all.
     *
     * @param now stands in for a missing {@code asOf}
     * @return false if the batch is a repeat, which changes nothing
     * @throws Refusal if the batch is invalid; the draft is then as it was
     */
    public boolean apply(Batch batch, Instant now) {
        BatchCheck.ids(batch);
        if (!batch.lineId().equals(base.lineId())) {
            throw new IllegalArgumentException("A batch for " + batch.lineId() + " reached " + base.lineId());
        }
        long digest = digest(batch.batchId());
        if (batchDigests.contains(digest)) {
            return false;
        }
        BatchCheck.content(batch);
        try {
            change(batch, Math.max(planStart, Seconds.ceil(batch.asOf() == null ? now : batch.asOf())));
        } catch (RuntimeException failure) {
            book.rollBack();
            throw failure;
        }
        batchIds.add(batch.batchId());
        batchDigests = batchDigests.append(digest, Limits.REMEMBERED_BATCHES);
        if (batch.timeLimitMs() != null && (timeLimitMs == null || batch.timeLimitMs() > timeLimitMs)) {
            timeLimitMs = batch.timeLimitMs();
        }
        return true;
    }

    /** The longest time box that an applied batch named, or null if none named one. */
    public @Nullable Long timeLimitMs() {
        return timeLimitMs;
    }

    /** Whether no batch has been applied, so that there is nothing to publish. */
    public boolean isEmpty() {
        return batchIds.isEmpty();
    }

    /** Plans the open orders. The draft stays as it is; the time box is that of {@code options} alone. */
    public Revision replan(SearchOptions options) {
        Facts facts = new Facts(setup, planStart, book.all(), List.copyOf(lastRuns.values()), followsPlan);
        Plan plan = Planner.plan(facts, options);
        long revision = base.revision() + 1;
        LineState state = new LineState(
                base.lineId(),
                revision,
                Instant.ofEpochSecond(planStart),
                setup,
                plan.bookings(planStart, nextNumber),
                facts.lastRuns(),
                batchDigests);
        return new Revision(state, plan.schedule(state, batchIds, closed, warnings));
    }

    private void change(Batch batch, long time) {
        LineSetup given = setupIn(batch);
        LineSetup next = given == null ? setup : given;
        Route nextRoute = given == null ? route : new Route(given.stages());
        Horizon nextHorizon = given == null ? horizon : new Horizon(given);
        boolean wholeBook = isEmpty() || time > planStart || given != null;

        Update update = new Update(book, time);
        if (followsPlan && wholeBook) {
            update.assumeStarts();
        }
        long number = nextNumber;
        for (Order order : batch.orders()) {
            update.accept(nextRoute.admit(order), number++);
        }
        update.report(batch.progress());
        update.cancel(batch.cancelled(), batch.orders());
        if (setup.tracking() == Tracking.PLAN || next.tracking() == Tracking.PLAN) {
            update.assumeCompletions(wholeBook ? book.all() : book.changed());
        }
        if (given != null) {
            nextRoute.requireFit(book.all());
        }
        Fields.count("orders", book.size(), Limits.OPEN_ORDERS, "open orders");
        Fields.count("orders", book.operations(), Limits.OPERATIONS, "operations");
        nextHorizon.check(book, time);

        commit(update);
        if (given != null) {
            lastRuns.keySet().retainAll(Set.copyOf(given.stages()));
        }
        setup = next;
        route = nextRoute;
        horizon = nextHorizon;
        planStart = time;
        nextNumber = number;
        followsPlan &= next.tracking() == Tracking.PLAN;
    }

    private @Nullable LineSetup setupIn(Batch batch) {
        boolean implied = batch.line() == null
                && setup.stages().isEmpty()
                && !batch.orders().isEmpty();
        return implied ? LineSetup.impliedBy(batch.orders()) : batch.line();
    }

    private void commit(Update update) {
        book.commit();
        warnings.addAll(update.warnings());
        List<Departure> departures = update.departures();
        Reckoning reckoning = new Reckoning(book, departures);
        for (Departure departure : departures) {
            departure.mark(lastRuns, reckoning.start(departure));
            closed.add(new ClosedOrder(departure.open().id(), departure.reason()));
        }
    }

    /** Eight bytes for an id of any length. A new id passes for a repeat less than once in 10^16 batches. */
    private static long digest(String batchId) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(batchId.getBytes(StandardCharsets.UTF_8));
            return ByteBuffer.wrap(hash).getLong();
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java platform has SHA-256", impossible);
        }
    }
}
