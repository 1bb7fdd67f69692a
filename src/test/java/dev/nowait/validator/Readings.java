package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Operation;
import dev.nowait.validator.Entry.Standing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where the batches leave open what an id stands for, a schedule must agree with one reading, and rules out others. */
final class Readings {
    private Readings() {}

    /** Those that agree with the schedule, the likeliest first. */
    static List<Entry> narrow(
            Schedule schedule,
            Ledger ledger,
            List<Entry> possible,
            @Nullable PlannedOrder planned,
            List<String> closed) {
        List<Entry> fitting = standingSo(ledger, possible, planned, closed);
        fitting.sort(Comparator.comparing((Entry entry) -> planned != null && !looksLike(entry, planned))
                .thenComparing(entry -> entry.owesWarning));
        if (planned != null && fitting.size() > 1) {
            fitting = passing(schedule, ledger, fitting, planned);
        }
        Entry first = fitting.get(0);
        if (fitting.stream()
                .anyMatch(entry -> entry.arrival != first.arrival
                        || (planned == null
                                && !(entry.order.equals(first.order)
                                        && entry.shown.equals(first.shown)
                                        && entry.told.key().equals(first.told.key()))))) {
            fitting.forEach(entry -> entry.doubtful = true);
        }
        List<Entry> replaced = fitting.stream()
                .map(entry -> entry.replaced)
                .filter(Objects::nonNull)
                .toList();
        if (replaced.stream()
                        .map(entry -> List.of(entry.order, entry.told.key()))
                        .distinct()
                        .count()
                > 1) {
            replaced.forEach(entry -> entry.doubtful = true);
        }
        return List.copyOf(fitting);
    }

    /** The rules that one order can break by itself. */
    static void check(Schedule schedule, Ledger ledger, Entry entry, PlannedOrder planned) {
        require(hasItsStages(entry, planned), "wrong operations", entry.order.operations(), planned);
        List<Work> works = Work.of(planned);
        new AmendmentCheck(schedule, ledger, entry, works).check();
        new TimesCheck(schedule, ledger, entry, planned).check();
        new PastCheck(schedule, ledger, entry, works).check();
        new CutShortCheck(schedule, ledger, entry, planned).check();
    }

    private static List<Entry> passing(Schedule schedule, Ledger ledger, List<Entry> readings, PlannedOrder planned) {
        List<Entry> passing = new ArrayList<>();
        Set<String> faults = new LinkedHashSet<>();
        for (Entry entry : readings) {
            try {
                check(schedule, ledger, entry, planned);
                passing.add(entry);
            } catch (AssertionError ruledOut) {
                faults.add(ruledOut.getMessage());
            }
        }
        if (passing.isEmpty()) {
            throw new AssertionError(String.join("\nor, read in another way: ", faults));
        }
        return passing;
    }

    private static boolean looksLike(Entry entry, PlannedOrder planned) {
        return planned.attributes().equals(entry.order.attributes()) && hasItsStages(entry, planned);
    }

    private static boolean hasItsStages(Entry entry, PlannedOrder planned) {
        return entry.order.operations().stream()
                .map(Operation::stage)
                .toList()
                .equals(Work.of(planned).stream().map(Work::stage).toList());
    }

    private static List<Entry> standingSo(
            Ledger ledger, List<Entry> possible, @Nullable PlannedOrder planned, List<String> closed) {
        Standing listed =
                planned == null ? null : planned.state() == OrderState.STARTED ? Standing.STARTED : Standing.WAITING;
        List<Entry> fitting = new ArrayList<>();
        Set<Standing> allowed = EnumSet.noneOf(Standing.class);
        for (Entry entry : possible) {
            for (Standing standing : ledger.assumed.standings(entry, ledger.rules)) {
                allowed.add(standing);
                if ((standing.isOpen() ? standing == listed : listed == null)
                        && entry.closings(standing).equals(closed)) {
                    entry.is = standing;
                    fitting.add(entry);
                }
            }
        }
        if (fitting.isEmpty()) {
            boolean mayBeOpen = allowed.stream().anyMatch(Standing::isOpen);
            require(listed != null || !closed.isEmpty() || !mayBeOpen, "orders are lost or invented", possible);
            require(listed == null || mayBeOpen, "a closed order is still planned", allowed, possible);
            require(listed == null || allowed.contains(listed), "wrong state", listed, allowed, possible);
            require(false, "wrong closed", closed, allowed, possible);
        }
        return new ArrayList<>(fitting.stream().distinct().toList());
    }
}
