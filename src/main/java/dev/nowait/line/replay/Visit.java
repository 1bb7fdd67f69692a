package dev.nowait.line.replay;

import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.shop.Claim;
import dev.nowait.shop.Lag;
import dev.nowait.shop.PlacedOperation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One operation of a started lot on its way through a {@link Projection}: what the facts fix of it, and when it is ready. */
final class Visit implements Comparable<Visit> {
    static final long OPEN = Long.MAX_VALUE;

    static final Comparator<Visit> BY_STEP =
            Comparator.comparingInt((Visit visit) -> visit.index).thenComparingInt(visit -> visit.step);

    final int index;
    final Lot lot;
    final int step;
    final Claim claim;
    final OfOperation report;
    final @Nullable PlacedOperation published;
    final List<Visit> successors = new ArrayList<>(1);

    /** Its start if that is beyond question: reported, the order's own, or before any news. Else {@link #OPEN}. */
    final long fixedStart;

    /** A time by which the reports show it to have been over, and the latest start from which it could have been. */
    long deadline = OPEN;

    long latestStart = OPEN;

    /** When the order has come to it, and when it is next tried. */
    long arrival;

    long time;

    /** The last start that its lags allow. */
    long due;

    @Nullable
    PlacedOperation placed;

    private final Visit[] siblings;
    private int lagsOpen;

    /** How much earlier than published the reports put the order when it comes here. */
    private long lead;

    private Visit(int index, Lot lot, int step, Visit[] siblings, long partsAt) {
        this.index = index;
        this.lot = lot;
        this.step = step;
        this.siblings = siblings;
        claim = lot.routing().claim(step);
        report = lot.reports().of(step);
        published = lot.published().get(step);
        lagsOpen = lot.routing().lags(step).size();
        long begun = published != null && lot.hadBegunBy(step, partsAt) ? published.start() : OPEN;
        fixedStart = report.start() != null ? report.start() : step == 0 ? lot.start() : begun;
    }

    static Visit[] of(int index, Lot lot, long partsAt) {
        Visit[] visits = new Visit[lot.routing().steps()];
        Arrays.setAll(visits, step -> new Visit(index, lot, step, visits, partsAt));
        for (int step = visits.length - 1; step >= 0; step--) {
            visits[step].limitByReports();
        }
        return visits;
    }

    /** Its successors have been limited. It passes its own limits on to the steps that it follows. */
    private void limitByReports() {
        if (report.end() != null
                || (lot.routing().isFinal(step) && lot.reports().completedAt() != null)) {
            deadline = report.end() != null
                    ? report.end()
                    : lot.leftAt() - lot.routing().tail(step);
            latestStart = deadline - seconds();
        }
        latestStart = report.start() != null ? report.start() : latestStart;
        for (Lag lag : lot.routing().lags(step)) {
            Visit earlier = siblings[lag.step()];
            earlier.successors.add(this);
            if (lag.fromEnd() && isAttested()) {
                earlier.deadline =
                        Math.min(earlier.deadline, report.start() != null ? report.start() - lag.least() : deadline);
                earlier.latestStart = Math.min(earlier.latestStart, latestStart - lag.least() - earlier.seconds());
            }
        }
    }

    private long seconds() {
        String machine = knownMachine();
        return machine == null ? claim.shortest() : claim.secondsOn(machine);
    }

    /** As reported, or else as published. */
    @Nullable
    String knownMachine() {
        return report.machineAtWork() != null ? report.machineAtWork() : lot.preferredMachine(step, false);
    }

    /** Whether a report shows that it took place. */
    boolean isAttested() {
        return latestStart != OPEN;
    }

    boolean isFixed() {
        return fixedStart != OPEN;
    }

    /** Where the latest schedule had it in a machine's queue; last if it had it elsewhere. */
    long turnOn(@Nullable String machine) {
        return published != null && published.machine().equals(machine) ? published.start() : OPEN;
    }

    /** Counts one more of the steps before it as placed. After the last it is ready, and knows its times. */
    boolean advance(long now) {
        if (--lagsOpen > 0) {
            return false;
        }
        long wanted = Long.MIN_VALUE;
        arrival = Long.MIN_VALUE;
        due = OPEN;
        for (Lag lag : lot.routing().lags(step)) {
            Visit earlier = siblings[lag.step()];
            long origin = lag.origin(Objects.requireNonNull(earlier.placed));
            arrival = Math.max(arrival, Math.max(origin, Math.min(origin + lag.least(), deadline)));
            due = Math.min(due, origin + lag.most());
            wanted = Math.max(wanted, origin + Math.min(lag.most(), plannedLag(lag, earlier)));
            lead = Math.max(lead, earlier.leadAt(lag));
        }
        // An order that is late uses up the wait that was planned for it first.
        long planned = published == null ? wanted : published.start() + assumedDelay();
        long ready = Math.max(Math.min(wanted, planned), earliestInThePast(now));
        time = isFixed() ? fixedStart : Math.max(arrival, Math.min(ready, latestStart));
        return true;
    }

    private long plannedLag(Lag lag, Visit earlier) {
        return published == null || earlier.published == null ? 0 : published.start() - lag.origin(earlier.published);
    }

    private long assumedDelay() {
        return lot.reports().of(0).start() == null ? Math.max(0, lot.start() - lot.publishedStart()) : 0;
    }

    /** The past holds only what was published, and no earlier, or what follows from a report. */
    private long earliestInThePast(long now) {
        if (published == null) {
            return lot.isNewlyReported() && lot.reports().showStart() ? Long.MIN_VALUE : now;
        }
        return Math.min(now, published.start() - lead);
    }

    private long leadAt(Lag lag) {
        if (published == null) {
            return lead;
        }
        if (lag.fromEnd() && report.end() != null) {
            return published.end() - report.end();
        }
        return isFixed() && (step == 0 || report.start() != null) ? published.start() - fixedStart : lead;
    }

    /** At one time, what the facts show goes first, then work of no length, then whatever has waited longest. */
    @Override
    public int compareTo(Visit other) {
        if (time != other.time) {
            return Long.compare(time, other.time);
        }
        if (kind() != other.kind()) {
            return kind() - other.kind();
        }
        return arrival != other.arrival ? Long.compare(arrival, other.arrival) : BY_STEP.compare(this, other);
    }

    private int kind() {
        return isFixed() ? 0 : isAttested() && deadline <= time ? 1 : claim.shortest() == 0 ? 2 : isAttested() ? 3 : 4;
    }
}
