package dev.nowait.worker.lease;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one partition. Only so many may be in use. As many retired ones are kept beside them, so that an id that
 * is used again carries on its revisions; past that, the one that retired first is forgotten. Guarded by its {@link Lease}.
 */
public final class HeldLines {
    private final int limit;
    private final Map<String, StoredLine> inUse = new HashMap<>();
    private final Map<String, StoredLine> retired = new LinkedHashMap<>();
    private final Set<String> forgotten = new HashSet<>();

    public HeldLines(int limit) {
        this.limit = limit;
    }

    @Nullable
    StoredLine find(@Nullable String lineId) {
        return inUse.getOrDefault(lineId, retired.get(lineId));
    }

    public void put(String lineId, StoredLine line) {
        inUse.remove(lineId);
        retired.remove(lineId);
        (line.isRetired() ? retired : inUse).put(lineId, line);
    }

    /** Spares the lines that have work waiting, which is about to store them again. */
    void forgetSurplus(Predicate<String> isBusy) {
        for (Iterator<String> oldest = retired.keySet().iterator(); retired.size() > limit && oldest.hasNext(); ) {
            String lineId = oldest.next();
            if (!isBusy.test(lineId)) {
                oldest.remove();
                forgotten.add(lineId);
            }
        }
    }

    /** The lines that are forgotten here, but not yet in the state topic. */
    Set<String> forgotten() {
        return Set.copyOf(forgotten);
    }

    void erased(Set<String> lineIds) {
        forgotten.removeAll(lineIds);
    }

    boolean isInUse(String lineId) {
        return inUse.containsKey(lineId);
    }

    /** Negative if the limit was lowered; the lines past it go on. */
    int room() {
        return limit - inUse.size();
    }

    public int count() {
        return inUse.size();
    }

    long openOrders() {
        return inUse.values().stream().mapToLong(StoredLine::openOrders).sum();
    }
}
