package dev.nowait.line.replay;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Warnings;
import dev.nowait.line.replay.MachineQueues.Stay;
import dev.nowait.line.state.LastUse;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Seconds;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names the rules that open, started orders break by their own reports. Those are facts, so they are kept all the same. */
public final class Clashes {
    private final Replay replay;
    private final Warnings warnings;
    private final MachineQueues queues;
    private final Set<String> said = new HashSet<>();

    private Clashes(Replay replay, Warnings warnings) {
        this.replay = replay;
        this.warnings = warnings;
        queues = replay.queuesWith(List.of());
    }

    public static void warn(Replay replay, Warnings warnings) {
        boolean any = false;
        for (Lot lot : replay.fixedWork().lots()) {
            Instant releaseAt = lot.order.releaseAt();
            any |= replay.hasStarted(lot);
            if (replay.hasStarted(lot) && releaseAt != null && lot.start() < Seconds.ceil(releaseAt)) {
                warnings.about(lot.id(), "has started before its release at " + releaseAt);
            }
        }
        if (any) {
            Clashes clashes = new Clashes(replay, warnings);
            clashes.queues.byMachine().forEach(clashes::check);
        }
    }

    private void check(String machine, List<Stay> queue) {
        int capacity = replay.fixedWork().shop().equipment().capacity(machine);
        Queue<Stay> inside = new PriorityQueue<>(
                Comparator.comparingLong(stay -> stay.placed().end()));
        Stay before = null;
        for (Stay stay : queue.stream().sorted(MachineQueues.BY_START).toList()) {
            PlacedOperation placed = stay.placed();
            while (!inside.isEmpty() && inside.element().placed().end() <= placed.start()) {
                inside.remove();
            }
            if (inside.size() >= capacity && (capacity == 1 || placed.start() < placed.end())) {
                overlap(inside.element().lot(), stay);
            } else if (isOpen(stay.lot())) {
                changeover(stay, before);
            }
            inside.add(stay);
            before = before != null && before.placed().end() > placed.end() ? before : stay;
        }
    }

    private void overlap(Lot holder, Stay stay) {
        if (isOpen(holder) || isOpen(stay.lot())) {
            String pair =
                    "Orders " + quote(holder.id()) + " and " + quote(stay.lot().id());
            if (said.add(pair)) {
                warnings.add(pair + " have both started and clash on " + Disruptions.place(stay.placed()) + ".");
            }
        }
    }

    private void changeover(Stay stay, @Nullable Stay before) {
        PlacedOperation placed = stay.placed();
        LastUse use = queues.useBefore(stay, before);
        Long reportedAt = stay.lot().changeoverReportedAt(stay.step());
        long earliest =
                Math.max(use == null ? Long.MIN_VALUE : use.exit(), reportedAt == null ? Long.MIN_VALUE : reportedAt);
        if (placed.changeover() > 0 && placed.changeoverStart() < earliest) {
            warnings.about(
                    stay.lot().id(),
                    "has started and leaves too little time for its changeover of " + placed.changeover()
                            + " seconds on " + Disruptions.place(placed)
                            + (before == null
                                    ? ""
                                    : " after order " + quote(before.lot().id())));
        }
    }

    private boolean isOpen(Lot lot) {
        return replay.closedAs(lot) == null;
    }
}
