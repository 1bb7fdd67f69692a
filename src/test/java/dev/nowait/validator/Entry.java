package dev.nowait.validator;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One order: as it was sent, as it was reported, and as it was last published. */
final class Entry {
    enum Standing {
        WAITING,
        STARTED,
        ASSUMED_COMPLETED,
        COMPLETED,
        CANCELLED;

        boolean isOpen() {
            return this == WAITING || this == STARTED;
        }
    }

    private static final int MOST_READINGS = 10_000;

    final long arrival;

    /** As the line holds it; an amendment of a started order is merged, so that may differ from what was sent. */
    Order order;

    Order sent;
    Told told = new Told();

    /** The latest {@code asOf} of a batch that sent it, and of one that reported or cancelled it. */
    long changedAt = Long.MIN_VALUE;

    long reportedAt = Long.MIN_VALUE;

    @Nullable
    Long cancelledAt;

    /** As the last schedule that held it had it. */
    @Nullable
    PlannedOrder published;

    int position;

    /** The operations of {@link #published}, under the numbers that they have now. */
    Map<Integer, Shown> shown = Map.of();

    /** The operations that had begun at an amendment since then. */
    final Map<Integer, Phase> kept = new HashMap<>();

    /** The family that an operation left on its machine, where an amendment came after its end. */
    final Map<Integer, Set<String>> leaves = new HashMap<>();

    /** Since the last schedule: an amendment could not be merged; one changed the family of work that had ended. */
    boolean takenAsSent;

    boolean familyChanged;
    boolean warnedOfChangeover;

    /** As the last schedule left it, and as the one being checked does. */
    Standing was = Standing.WAITING;

    Standing is = Standing.WAITING;
    long closedAt;

    /** It was amended since it was published; or it closed at times that no schedule has shown. */
    boolean amended;

    boolean amendedTwice;

    /** Whether it was reported, or met by something that needs a warning, since the last schedule. */
    boolean reported;

    boolean owesWarning;

    /** The schedules leave open whether this is a new order, or an old one that reopened and was amended. */
    boolean doubtful;

    /** An earlier order had its id, and a snapshot may be taken to speak of that one. */
    boolean reused;

    /** Its line has retired since, so it stays as it {@link #is}. */
    boolean retired;

    /** The closed order whose id this one took since the last schedule. */
    @Nullable
    Entry replaced;

    Entry(Order order, long arrival) {
        this.order = order;
        sent = order;
        this.arrival = arrival;
    }

    Entry copy() {
        Entry copy = new Entry(order, arrival);
        copy.told = told.copy();
        copy.changedAt = changedAt;
        copy.reportedAt = reportedAt;
        copy.cancelledAt = cancelledAt;
        copy.published = published;
        copy.sent = sent;
        copy.shown = shown;
        copy.kept.putAll(kept);
        copy.leaves.putAll(leaves);
        copy.takenAsSent = takenAsSent;
        copy.familyChanged = familyChanged;
        copy.warnedOfChangeover = warnedOfChangeover;
        copy.position = position;
        copy.was = was;
        copy.is = is;
        copy.closedAt = closedAt;
        copy.amended = amended;
        copy.amendedTwice = amendedTwice;
        copy.reported = reported;
        copy.owesWarning = owesWarning;
        copy.doubtful = doubtful;
        copy.retired = retired;
        copy.reused = reused;
        copy.replaced = replaced;
        return copy;
    }

    /** The distinct readings among these. */
    static List<Entry> distinct(Stream<Entry> readings) {
        Set<List<Object>> seen = new HashSet<>();
        List<Entry> distinct = readings.filter(entry -> seen.add(entry.key()))
                .limit(MOST_READINGS + 1)
                .toList();
        if (distinct.size() > MOST_READINGS) {
            throw new TooManyReadings(distinct.getFirst().order.id());
        }
        return distinct;
    }

    private List<Object> key() {
        return Arrays.asList(
                List.of(arrival, changedAt, reportedAt, closedAt, was, is),
                List.of(amended, reported, owesWarning, retired, takenAsSent, familyChanged),
                List.of(order, sent, told.key(), shown, kept, leaves),
                cancelledAt,
                replaced == null ? null : replaced.key());
    }

    /** @param moves from the operations' old numbers to their new ones */
    Entry amendedTo(Order amendment, Map<Integer, Integer> moves) {
        Entry next = copy();
        next.order = next.sent = amendment;
        next.amendedTwice = amended;
        next.amended = true;
        next.told = told.renumbered(moves::get);
        next.shown = Told.renumbered(shown, moves::get);
        next.kept.clear();
        next.leaves.clear();
        return next;
    }

    /** A schedule lists it so. */
    void publish(Schedule schedule, int index, long now) {
        published = schedule.orders().get(index);
        position = index;
        shown = publishedWork().stream()
                .collect(Collectors.toMap(
                        Work::step,
                        work -> new Shown(work, hasBegun(work, now), TimesCheck.isShort(schedule, this, work))));
        warnedOfChangeover |= is == Standing.STARTED && Warned.of(schedule, "changeover", order.id());
        leaves.keySet()
                .removeIf(step -> shown.get(step).work().end() > now
                        || shown.get(step).work().start() == now);
        leaves.replaceAll((step, families) -> mayOverrun(shown.get(step).work(), now)
                ? Stream.concat(families.stream(), Stream.of(Rules.family(order)))
                        .collect(Collectors.toSet())
                : families);
        kept.clear();
        takenAsSent = familyChanged = false;
    }

    /** Work that ends its chain at the present may not be over, and would then leave the order's present family. */
    boolean mayOverrun(Work work, long now) {
        return work.end() == now
                && !Rules.follows(order, work.step() + 1)
                && (told.vague || !told.ends.containsKey(work.step()));
    }

    @Nullable
    Work shownWork(int step) {
        return shown.containsKey(step) ? shown.get(step).work() : null;
    }

    Set<String> familiesLeftBy(int step) {
        return leaves.getOrDefault(step, Set.of(Rules.family(order)));
    }

    /** It is not sure which reports count, or reports closed it at times that no schedule showed. */
    boolean hasUnknownPast() {
        return told.vague || (!was.isOpen() && (amended || published == null) && told.showStart());
    }

    /** Reported, implied by a report, shown as begun, or begun as published before any news or new set-up. */
    boolean isFact(Work work, Assumptions assumed) {
        Shown before = shown.get(work.step());
        long sureUntil = Math.min(assumed.time, Math.max(assumed.partedAt, assumed.redefinedAt));
        return hasBegun(work, assumed.time)
                && (told.vague
                        || !was.isOpen()
                        || told.attest(order, work.step())
                        || kept.containsKey(work.step())
                        || (takenAsSent && work.step() == 0)
                        || (before != null
                                && (before.begun()
                                        || (before.work().start() == work.start() && work.start() < sureUntil))));
    }

    Entry withWarning() {
        Entry copy = copy();
        copy.owesWarning = true;
        return copy;
    }

    List<Work> publishedWork() {
        return published == null ? List.of() : Work.of(published);
    }

    /** Or is bound to begin as it is placed, by a report of a time that is still to come. */
    boolean hasBegun(Work work, long now) {
        return is != Standing.WAITING
                && (work.start() < now || work.step() == 0 || told.vague || told.attest(order, work.step()));
    }

    /** Whether the last schedule had it open. */
    boolean wasListed() {
        return published != null && was.isOpen();
    }

    /** What a schedule must list as closed under this id, if the order now stands so. */
    List<String> closings(Standing standing) {
        List<String> closings = replaced == null ? new ArrayList<>() : replaced.closings(replaced.is);
        if (!standing.isOpen() && (was.isOpen() || (standing == Standing.CANCELLED && was != standing))) {
            closings.add(standing.name());
        }
        return closings;
    }

    @Override
    public String toString() {
        return order.id() + " was " + was + ", as " + published;
    }
}
