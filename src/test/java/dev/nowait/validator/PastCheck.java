package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.validator.Entry.Standing;
import java.util.List;

/** Rule 1: the past holds only what was published or reported. */
record PastCheck(Schedule schedule, Ledger ledger, Entry entry, List<Work> works) {
    void check() {
        for (Work work : works) {
            if (work.start() < ledger.time() && !entry.hasUnknownPast()) {
                operation(work);
            }
            if (work.changeover() > 0 && work.from() < ledger.time()) {
                changeover(work);
            }
        }
    }

    /** Whether the floor had this changeover from the last plan: there, at least as long, and no later. */
    static boolean wasPublished(Entry entry, Work work, Assumptions assumed) {
        Work was = entry.shownWork(work.step());
        return was != null
                && (entry.is != Standing.WAITING
                        || assumed.startsUntil != Assumptions.ALWAYS
                        || assumed.time == assumed.publishedStart)
                && was.machine().equals(work.machine())
                && was.changeover() >= work.changeover()
                && was.from() <= work.from();
    }

    private void operation(Work work) {
        Told told = entry.told;
        Work was = entry.shownWork(work.step());
        if (told.reportOn(work.step()) || entry.takenAsSent) {
            return;
        }
        if (told.attest(entry.order, work.step())) {
            require(
                    was == null || work.start() >= was.start() - reportedEarlyBy(work) || !waitsForItsReport(work),
                    "work is moved further into the past than a report needs",
                    was,
                    work);
        } else if (was == null) {
            require(entry.reported && told.showStart(), "the past holds work that no plan had", work);
        } else {
            require(ledger.rules.keepsItsMachine(was, work), "the past holds work on another machine", was, work);
            require(
                    work.start() >= was.start() - reportedEarlyBy(work),
                    "the past holds work earlier than it was published",
                    was,
                    work);
        }
    }

    private void changeover(Work work) {
        require(
                wasPublished(entry, work, ledger.assumed)
                        || entry.told.changeoversOf(work).anyMatch(report -> report.at() <= work.from()),
                "a changeover before planStart was neither published nor reported",
                work,
                entry.shownWork(work.step()));
    }

    /** The most by which reports put a point of the order, up to this operation, ahead of the last plan. */
    private long reportedEarlyBy(Work work) {
        Told told = entry.told;
        long early = 0;
        for (Work other : works) {
            Work was = entry.shownWork(other.step());
            if (was != null && !other.equals(work)) {
                if (other.start() <= work.start() && told.attest(entry.order, other.step())) {
                    early = Math.max(early, was.start() - other.start());
                }
                if (other.end() <= work.start() && told.firstFromEndOf(entry.order, other.step()) != Told.NONE) {
                    early = Math.max(early, was.end() - other.end());
                }
            }
        }
        return early;
    }

    private boolean waitsForItsReport(Work work) {
        int next = work.step() + 1;
        return Rules.follows(entry.order, next)
                && entry.told.starts.containsKey(next)
                && !TimesCheck.isShort(schedule, entry, work)
                && Rules.isOneChain(entry.order)
                && schedule.disruptions().stream()
                        .anyMatch(one -> one.kind() == Disruption.Kind.FORCED_WAIT
                                && one.orderId().equals(work.orderId())
                                && one.operation() == next);
    }
}
