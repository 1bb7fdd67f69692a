package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.validator.Entry.Standing;
import java.util.List;

/** Rule 4: an amendment changes only what has not ended. {@link Amendment} says which operations the order now has. */
record AmendmentCheck(Schedule schedule, Ledger ledger, Entry entry, List<Work> works) {
    void check() {
        require(
                entry.is != Standing.WAITING || entry.order.equals(entry.sent),
                "a waiting order is not as it was sent",
                entry);
        long sureUntil = entry.amendedTwice ? ledger.assumed.partedAt : ledger.assumed.partedApartFrom(entry);
        entry.kept.forEach((step, phase) -> {
            Work was = entry.shownWork(step);
            Work now = works.get(step);
            if (was != null
                    && was.start() < sureUntil
                    && !entry.hasUnknownPast()
                    && (entry.was.isOpen() || !entry.amendedTwice)) {
                require(
                        now.start() == was.start() && ledger.rules.keepsItsMachine(was, now),
                        "an amendment moved work that had begun",
                        was,
                        now);
                require(
                        phase != Phase.ENDED || was.end() + 1 >= sureUntil || now.end() == was.end(),
                        "an amendment changed work that had ended",
                        was,
                        now);
            }
        });
        if (entry.takenAsSent && entry.wasListed() && !entry.told.vague) {
            long start = entry.published.start().getEpochSecond();
            require(start >= sureUntil || works.get(0).start() == start, "an amendment moved the order's start", works);
        }
        require(
                !entry.familyChanged || Warned.of(schedule, "family", entry.order.id()),
                "a started order's family changed in silence",
                entry);
    }
}
