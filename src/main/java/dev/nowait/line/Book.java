package dev.nowait.line;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A draft's open orders, with running totals and an undo log, so that a batch costs only as much as it changes. */
final class Book {
    private final Map<String, OpenOrder> open = new LinkedHashMap<>();
    private Map<String, @Nullable OpenOrder> undo = new HashMap<>();
    private long operations;
    private long seconds;
    private long latestNotBefore = Long.MIN_VALUE;

    final long publishedStart;

    Book(List<Booking> bookings, long publishedStart) {
        this.publishedStart = publishedStart;
        for (Booking booking : bookings) {
            set(booking.order().id(), OpenOrder.booked(booking, publishedStart));
        }
    }

    @Nullable
    OpenOrder get(String id) {
        return open.get(id);
    }

    /** A copy, in no particular order. */
    List<OpenOrder> all() {
        return new ArrayList<>(open.values());
    }

    /** The open orders that were put since the last commit. */
    List<OpenOrder> changed() {
        List<OpenOrder> changed = new ArrayList<>();
        for (String id : undo.keySet()) {
            OpenOrder order = open.get(id);
            if (order != null) {
                changed.add(order);
            }
        }
        return changed;
    }

    void put(OpenOrder order) {
        change(order.id(), order);
    }

    void remove(OpenOrder order) {
        change(order.id(), null);
    }

    void commit() {
        undo = new HashMap<>();
    }

    void rollBack() {
        undo.forEach(this::set);
        commit();
    }

    int size() {
        return open.size();
    }

    long operations() {
        return operations;
    }

    /** The orders' lengths, added up. */
    long seconds() {
        return seconds;
    }

    /** At least the greatest {@link OpenOrder#notBefore}; it does not fall when an order leaves. */
    long latestNotBefore() {
        return latestNotBefore;
    }

    private void change(String id, @Nullable OpenOrder order) {
        OpenOrder before = set(id, order);
        if (!undo.containsKey(id)) {
            undo.put(id, before);
        }
    }

    private @Nullable OpenOrder set(String id, @Nullable OpenOrder order) {
        OpenOrder before = order == null ? open.remove(id) : open.put(id, order);
        if (before != null) {
            operations -= before.order().operations().size();
            seconds -= before.order().seconds();
        }
        if (order != null) {
            operations += order.order().operations().size();
            seconds += order.order().seconds();
            latestNotBefore = Math.max(latestNotBefore, order.notBefore());
        }
        return before;
    }
}
