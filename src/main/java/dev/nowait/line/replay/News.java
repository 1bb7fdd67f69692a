package dev.nowait.line.replay;

import dev.nowait.line.event.Tracking;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LastUse;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Job;
import dev.nowait.shop.Lag;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Routing;
import dev.nowait.shop.Span;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * When each fact counts from. That is not when it was told, but the first moment at which it and the published plan part:
 * for a start that was planned for 6:00 and reported for 6:35, it is 6:00.
 */
final class News {
    static final long NONE = Long.MAX_VALUE;

    private final Facts facts;
    private final List<Lot> lots;
    private final Premises premises;
    private final StartReckoning reckoning;

    /** For each lot, the time from which all that was told of it counts. */
    private final long[] heardAt;

    private final Map<Downtime, Long> changedDowntimes = new HashMap<>();
    private long partsAt = NONE;
    private @Nullable Timelines published;

    /** The lots wait where they were published. */
    News(List<Lot> lots, Premises premises) {
        this.lots = lots;
        this.premises = premises;
        facts = premises.facts();
        reckoning = new StartReckoning(lots, facts);
        heardAt = new long[lots.size()];
        Arrays.fill(heardAt, NONE);
        for (int index = 0; index < lots.size(); index++) {
            noteAmendment(index, lots.get(index));
            noteReports(index, lots.get(index));
        }
        noteDowntimes();
        noteForgottenWork();
        if (facts.hasNewSetup()) {
            partAt(facts.clock().now());
        }
        if (facts.clock().followedFrom() > facts.clock().publishedStart()) {
            partAt(facts.clock().publishedStart());
        }
    }

    /** The first time at which any fact and the plan part, which is no later than now; or {@link #NONE}. */
    long partsAt() {
        return partsAt;
    }

    boolean hasHeardOf(int index, long time) {
        return heardAt[index] <= time || heardAt[index] == NONE;
    }

    /** The start of a lot whose reports show that it has one. */
    long startOf(int index, Lot lot) {
        return reckoning.startOf(index, lot);
    }

    /** The first time after this one from which more is known. */
    long nextAfter(long time) {
        return LongStream.concat(
                        Arrays.stream(heardAt),
                        changedDowntimes.values().stream().mapToLong(Long::longValue))
                .filter(other -> other > time)
                .min()
                .orElse(NONE);
    }

    Premises knownAt(long time, Premises all) {
        List<Downtime> downtimes = new ArrayList<>(facts.rules().allDowntimes());
        return downtimes.removeIf(downtime -> changedDowntimes.getOrDefault(downtime, time) > time)
                ? all.knowing(downtimes)
                : all;
    }

    private void partAt(long time) {
        partsAt = Math.min(partsAt, Math.min(time, facts.clock().now()));
    }

    private void note(int index, long time, boolean departs) {
        heardAt[index] = Math.min(heardAt[index], time);
        if (departs) {
            partAt(time);
        }
    }

    /** Of a downtime whose end alone has changed, the beginning was known, and the news is at the earlier end. */
    private void noteDowntimes() {
        Set<Downtime> added = new HashSet<>(facts.rules().allDowntimes());
        Map<Downtime, Span> removed = new HashMap<>();
        for (Downtime downtime : new HashSet<>(facts.published().rules().allDowntimes())) {
            if (!added.remove(downtime)) {
                partAt(Span.of(downtime).end());
                removed.put(downtime.endingAt(downtime.start()), Span.of(downtime));
            }
        }
        for (Downtime downtime : added) {
            Span span = Span.of(downtime);
            boolean corrected = removed.remove(downtime.endingAt(downtime.start())) != null;
            partAt(corrected ? span.end() : span.start());
            changedDowntimes.put(downtime, corrected ? Long.MIN_VALUE : span.start());
        }
        removed.values().forEach(span -> partAt(span.start()));
    }

    /** An order whose id is used again is forgotten at once, though reports may just have moved its work. */
    private void noteForgottenWork() {
        Set<LastUse> uses = new HashSet<>(facts.lastUses());
        uses.removeAll(Set.copyOf(facts.published().lastUses()));
        for (Booking booking :
                uses.isEmpty() ? List.<Booking>of() : facts.published().bookings()) {
            for (PlacedOperation was :
                    Objects.requireNonNull(booking.published()).placement().operations()) {
                uses.removeIf(use -> use.machine().equals(was.machine()) && use.entry() == was.start());
            }
        }
        uses.forEach(use -> partAt(use.entry()));
    }

    /** An amendment counts from its own time, or from the first published time that it changes. */
    private void noteAmendment(int index, Lot lot) {
        Booking.Published published = lot.booking().published();
        if (published == null || lot.booking().isAsPublished()) {
            return;
        }
        Routing old = Routing.alone(published.order());

        long time = Math.max(facts.clock().publishedStart(), lot.booking().changedAt());
        for (int step = 0; step < lot.routing().steps(); step++) {
            PlacedOperation was = lot.published().get(step);
            if (was != null) {
                boolean tiedAlike = old.lags(published.source(step))
                        .equals(lot.routing().lags(step).stream()
                                .map(lag ->
                                        new Lag(published.source(lag.step()), lag.fromEnd(), lag.least(), lag.most()))
                                .toList());
                time = Math.min(time, !tiedAlike ? was.start() : lot.takesOtherTime(step) ? was.end() : time);
            }
        }
        long started = lot.booking().changedAt() > lot.start()
                ? lot.start() + (lot.hasGrownFromAnInstant(0) ? 0 : 1)
                : Long.MIN_VALUE;
        note(index, Math.min(Math.max(time, started), facts.clock().now()), true);
    }

    private void noteReports(int index, Lot lot) {
        Reports reports = lot.reports();
        if (reports.waiting()) {
            note(
                    index,
                    lot.publishedStart(),
                    lot.publishedStart() < facts.clock().now());
        }
        if (reports.showStart()) {
            long start = startOf(index, lot);
            if (start != lot.start() || reports.of(0).start() != null) {
                note(index, Math.min(lot.start(), ofStart(lot, 0, start)), start != lot.start());
            }
        }
        reports.operations().forEach((step, report) -> noteOperation(index, lot, step, report));
        Booking.Published was = lot.booking().published();
        if (was == null) {
            return;
        }

        long end = was.placement().end();
        long lastExit = Math.min(end, end - lot.routing().tail(lot.lastStep()));
        if (reports.completedAt() != null) {
            boolean agrees = lastsUntilCompletion(lot, facts) ? end == lot.leftAt() : end <= lot.leftAt();
            long exit = Math.min(lastExit, lastExit + lot.leftAt() - end);
            note(
                    index,
                    countedBack(lot, exit, lot.leftAt(), end, lot.routing().length()),
                    !agrees && lot.isNewlyReported());
        } else if (reports.cancelledAt() != null) {
            note(index, lot.leftAt(), lot.isNewlyReported() && lot.start() < lot.leftAt() && lot.leftAt() < end);
        } else if ((reports.showStart() || isAssumed(lot)) && overruns(lot, end, facts)) {
            note(index, lastExit, lot.isNewlyReported() || end >= facts.clock().publishedStart());
        }
    }

    private void noteOperation(int index, Lot lot, int step, OfOperation report) {
        PlacedOperation was = lot.published().get(step);
        boolean news = lot.isNewlyReported(step);
        if (was == null) {
            long first = Math.min(report.firstTime(), Objects.requireNonNullElse(report.changeoverStart(), NONE));
            note(index, Math.min(lot.publishedStart(), first - 1) + 1, news);
            return;
        }
        boolean elsewhere = report.machine() != null && !report.machine().equals(was.machine());
        if (report.start() != null) {
            note(
                    index,
                    countedBack(
                            lot,
                            ofStart(lot, step, report.start()),
                            report.start(),
                            was.start(),
                            lot.routing().entry(step)),
                    news && report.start() != was.start());
        }
        if (report.end() != null) {
            note(
                    index,
                    countedBack(
                            lot,
                            Math.min(report.end(), was.end()),
                            report.end(),
                            was.end(),
                            lot.routing().exit(step)),
                    news && report.end() != was.end());
        }
        if (news && elsewhere) {
            note(index, was.start(), true);
        }
        if (lot.isNewlyChangedOver(step)
                && report.changeoverStart() != null
                && (elsewhere || report.changeoverStart() != was.changeoverStart() || was.changeover() == 0)) {
            note(index, Math.min(report.changeoverStart(), was.start()), true);
        }
    }

    /**
     * A start that is nearer to where other work was only assumed to begin than to its own place has taken that place. The
     * other work cannot have begun, so the news dates from then.
     */
    private long ofStart(Lot lot, int step, long reported) {
        PlacedOperation was = lot.published().get(step);
        long planned = was == null ? NONE : was.start();
        if (reported >= planned) {
            return planned;
        }
        String named = lot.reports().of(step).machineAtWork();
        Use held = published()
                .of(
                        named != null
                                ? named
                                : was != null
                                        ? was.machine()
                                        : lot.routing().claim(step).stage())
                .holderAt(reported);
        if (held == null
                || held.order() == Use.FORGOTTEN
                || reported - held.start() > Math.min(Job.NEVER, planned) - reported) {
            return reported;
        }
        Lot other = lots.get(held.order());
        boolean young = 2 * (reported - held.start()) < held.placed().seconds();
        return Math.min(reported, isAssumed(other) ? other.start() : young ? held.start() : reported);
    }

    /** A time that is reported early moves the order's earlier steps too, though not its start. */
    private static long countedBack(Lot lot, long time, long reported, long planned, long sinceStart) {
        boolean hasWaited = planned - lot.start() > sinceStart;
        return reported < planned && hasWaited
                ? Math.min(time, Math.max(lot.start() + 1, reported - sinceStart))
                : time;
    }

    private Timelines published() {
        if (published == null) {
            published = premises.timelines(List.of(), lot -> false);
            for (int index = 0; index < lots.size(); index++) {
                for (PlacedOperation placed : lots.get(index).published()) {
                    if (placed != null && placed.start() < facts.clock().now()) {
                        published.add(Use.of(index, 0, placed));
                    }
                }
            }
        }
        return published;
    }

    private boolean isAssumed(Lot lot) {
        return !lot.reports().showStart()
                && lot.mayFollowPlan()
                && lot.start() < facts.clock().followedUntil();
    }

    /** Whether a completed lot is taken to have held its last machine up to then. Not if all its times are a guess. */
    static boolean lastsUntilCompletion(Lot lot, Facts facts) {
        return lot.reports().completedAt() != null
                && (facts.rules().setup().tracking() == Tracking.PLAN
                        || !lot.reports().operations().isEmpty());
    }

    /** Whether a started lot that should have ended at this time is still open. */
    static boolean overruns(Lot lot, long end, Facts facts) {
        return end < facts.clock().now() && lot.closing(end, facts.clock()) == null;
    }
}
