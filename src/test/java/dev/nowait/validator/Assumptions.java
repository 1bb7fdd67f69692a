package dev.nowait.validator;

import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Operation;
import dev.nowait.validator.Entry.Standing;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * What may be assumed of the published plan. Up to the moment at which a fact may part from it, that is exact. From then
 * on it is only bounded, since the replay is not done again here.
 */
final class Assumptions {
    static final long NEVER = Long.MAX_VALUE;
    static final long ALWAYS = Long.MIN_VALUE;
    static final long DAY = 86_400;

    long time = ALWAYS;
    long publishedStart = ALWAYS;

    /** No fact that came since the last schedule changes anything before this. */
    long partedAt = NEVER;

    /** The same for all but amendments of started orders, and by arrival for each of those. */
    private long partedByFacts = NEVER;

    private final Map<Long, Long> partedByAmendment = new HashMap<>();

    /** From when an order that is reported early may have taken another's place. */
    long placesTakenFrom = NEVER;

    /** When the set-up or a started order's family last changed, and with it the changeovers that are needed. */
    long redefinedAt = ALWAYS;

    /** Up to when the published plan starts orders, and up to when started orders close by themselves. */
    long startsUntil = ALWAYS;

    long closesUntil = ALWAYS;
    private boolean followed;
    boolean redefinedSinceSchedule;

    /** By arrival, the latest time that was reported of each order. */
    final Map<Long, Long> reportedUntil = new HashMap<>();

    /** By arrival, the families that amendments have replaced since the last schedule. */
    final Map<Long, Set<String>> formerFamilies = new HashMap<>();

    Assumptions copy() {
        Assumptions copy = new Assumptions();
        copy.time = time;
        copy.partedAt = partedAt;
        copy.startsUntil = startsUntil;
        copy.closesUntil = closesUntil;
        copy.reportedUntil.putAll(reportedUntil);
        return copy;
    }

    void passTime(long until, Tracking before, Tracking after) {
        time = Math.max(time, until);
        // Until a schedule is out, the floor follows the old one.
        redefinedAt = redefinedSinceSchedule ? time : redefinedAt;
        startsUntil = followed ? time : startsUntil;
        closesUntil = before == Tracking.PLAN || after == Tracking.PLAN ? time : closesUntil;
        followed &= after == Tracking.PLAN;
    }

    void redefine() {
        redefinedAt = time;
        redefinedSinceSchedule = true;
    }

    void partAt(long moment) {
        partedAt = Math.min(partedAt, moment);
        partedByFacts = Math.min(partedByFacts, moment);
    }

    void partByAmending(Entry entry, long moment) {
        partedAt = Math.min(partedAt, moment);
        partedByAmendment.merge(entry.arrival, moment, Math::min);
    }

    /** As {@link #partedAt}, had this order not been amended. */
    long partedApartFrom(Entry entry) {
        return partedByAmendment.entrySet().stream()
                .filter(other -> other.getKey() != entry.arrival)
                .mapToLong(Map.Entry::getValue)
                .reduce(partedByFacts, Math::min);
    }

    void published(Tracking tracking) {
        followed = tracking == Tracking.PLAN;
        publishedStart = time;
        reportedUntil.values().removeIf(until -> until < time - 2 * DAY);
        partedAt = partedByFacts = placesTakenFrom = NEVER;
        partedByAmendment.clear();
        formerFamilies.clear();
        redefinedSinceSchedule = false;
        startsUntil = ALWAYS;
        closesUntil = ALWAYS;
    }

    /** Whether the floor has been taken to follow the last schedule all the time. */
    boolean followed() {
        return followed;
    }

    /** Whether the plan alone would have it started by now. */
    boolean starts(Entry entry) {
        return entry.published != null
                && !entry.told.waiting
                && (entry.was != Standing.WAITING
                        || entry.published.start().getEpochSecond() < startsUntil
                        || (entry.published.end().getEpochSecond() <= startsUntil && !entry.amended)
                        || (entry.published.start().equals(entry.published.end())
                                && entry.published.end().getEpochSecond() == closesUntil
                                && !entry.amended));
    }

    /** Whether another order's report, of this time or later, could show that this one had left a machine early. */
    boolean mayCutShort(Entry entry, long from) {
        return reportedUntil.entrySet().stream()
                .anyMatch(other -> other.getValue() >= from && other.getKey() != entry.arrival);
    }

    /** The ways in which the order may stand. */
    Set<Standing> standings(Entry entry, Rules rules) {
        if (entry.retired) {
            return Set.of(entry.is);
        }
        if (entry.cancelledAt != null) {
            return Set.of(Standing.CANCELLED);
        }
        if (entry.told.completedAt != null
                || (!entry.told.vague && entry.told.branchEnds(entry.order).allMatch(end -> end <= time))) {
            return Set.of(Standing.COMPLETED);
        }
        boolean reported = entry.told.showStart();
        if (!reported && !starts(entry)) {
            return Set.of(Standing.WAITING);
        }
        long start = entry.told.starts.getOrDefault(
                0, entry.published == null ? NEVER : entry.published.start().getEpochSecond());
        long end = entry.published == null ? NEVER : entry.published.end().getEpochSecond();
        boolean wasClosed = !entry.was.isOpen();
        if (partedAt == NEVER || (end < partedAt && !entry.amended)) {
            if (wasClosed || !entry.told.ofOperations() || end > time) {
                return Set.of(
                        wasClosed ? entry.was : end <= closesUntil ? Standing.ASSUMED_COMPLETED : Standing.STARTED);
            }
        }
        Set<Standing> standings = EnumSet.of(Standing.STARTED);
        if (!reported && (start >= partedAt || (wasClosed && entry.amended))) {
            standings.add(Standing.WAITING);
        }
        if (entry.told.vague || entry.told.branchEnds(entry.order).anyMatch(reportedEnd -> reportedEnd <= time)) {
            standings.add(Standing.COMPLETED);
        }
        boolean elsewhere = entry.shown.entrySet().stream()
                .anyMatch(step -> !rules.eligible(entry.order.operations().get(step.getKey()))
                        .contains(step.getValue().work().machine()));
        long soonest = elsewhere
                        || !entry.told.machines.isEmpty()
                        || entry.told.ofOperations()
                        || (wasClosed && end <= time - DAY)
                        || mayCutShort(entry, start)
                ? ALWAYS + 1
                : rules.soonestEnd(entry.order, start, true);
        if (Math.max(soonest, soonestByThePlan(entry)) <= (wasClosed ? time : closesUntil)) {
            standings.add(Standing.ASSUMED_COMPLETED);
        }
        return Collections.unmodifiableSet(standings);
    }

    /** Without a new report no operation begins before it was published, so the order cannot end before this. */
    private long soonestByThePlan(Entry entry) {
        long soonest = ALWAYS;
        if (entry.wasListed() && !entry.reported && !entry.told.vague && !entry.takenAsSent) {
            for (int step = 0; step < entry.order.operations().size(); step++) {
                Work was = entry.shownWork(step);
                long start = was == null ? time : Math.min(time, was.start());
                boolean whole = !mayCutShort(entry, start) && !entry.told.attest(entry.order, step);
                Operation operation = entry.order.operations().get(step);
                soonest = Math.max(soonest, start + (whole ? Rules.fewestSeconds(operation) : 0));
            }
        }
        return soonest;
    }
}
