package dev.nowait.line.replan;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Warnings;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Replay;
import dev.nowait.line.state.LastUse;
import dev.nowait.line.state.LineState;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Shop;
import dev.nowait.shop.Span;
import dev.nowait.shop.flexible.FlexibleShop;
import dev.nowait.shop.flexible.GapFinder;
import dev.nowait.shop.flexible.Timetable;
import java.text.Normalizer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Warns of plans that obey every rule, yet are unlikely to be what the plant meant. */
final class Advice {
    private static final int NAMED = 5;

    private final Replay replay;
    private final Shop shop;
    private final List<Lot> open;
    private final LineState state;
    private final Warnings warnings;

    private Advice(Replay replay, List<Lot> open, LineState state, Warnings warnings) {
        this.replay = replay;
        this.open = open;
        this.state = state;
        this.warnings = warnings;
        shop = replay.fixedWork().shop();
    }

    static void give(Replay replay, List<Lot> open, LineState state, Warnings warnings) {
        Advice advice = new Advice(replay, open, state, warnings);
        advice.onFamilies();
        advice.onDueTimes();
        advice.onRunningNext();
        advice.onLongOrders();
    }

    /** A family that differs from one in a changeover only by case or spaces misses that changeover. */
    private void onFamilies() {
        if (state.setup().changeovers().isEmpty() || open.isEmpty()) {
            return;
        }
        Set<String> named = new HashSet<>();
        for (Changeover entry : state.setup().changeovers()) {
            named.add(entry.from());
            named.add(entry.to());
        }
        Set<String> others = new TreeSet<>();
        for (Lot lot : open) {
            others.add(Objects.requireNonNullElse(lot.order().family(), Changeover.ANY));
        }
        others.addAll(lastFamilies());
        others.removeAll(named);
        Map<String, String> byKey = new HashMap<>();
        for (String family : others.isEmpty() ? Set.<String>of() : named) {
            byKey.put(key(family), family);
        }
        for (String family : others) {
            String alike = byKey.get(key(family));
            if (alike != null) {
                warnings.add("Family " + quote(family) + " is spelt " + quote(alike)
                        + " in the changeovers, which therefore do not apply to it.");
            }
        }
    }

    /** The families that closed orders have left on the machines. */
    private Set<String> lastFamilies() {
        Map<String, LastUse> latest = new HashMap<>();
        List<LastUse> uses = new ArrayList<>(state.lastUses());
        for (Lot lot : replay.lots()) {
            uses.addAll(replay.closedAs(lot) == null ? List.of() : replay.usesBy(lot));
        }
        for (LastUse use : uses) {
            LastUse known = latest.get(use.machine());
            latest.put(use.machine(), known != null && known.isAfter(use.entry(), use.exit()) ? known : use);
        }
        Set<String> families = new HashSet<>();
        for (LastUse use : latest.values()) {
            if (use.family() != null && shop.equipment().changesOver(use.machine())) {
                families.add(use.family());
            }
        }
        return families;
    }

    private static String key(String family) {
        return Normalizer.normalize(family, Normalizer.Form.NFKC).strip().toUpperCase(Locale.ROOT);
    }

    private void onDueTimes() {
        Objective objective = state.setup().objective();
        List<String> late = new ArrayList<>();
        for (Lot lot : objective == Objective.TOTAL_TARDINESS ? List.<Lot>of() : open) {
            Instant dueAt = lot.order().dueAt();
            if (dueAt != null
                    && lot.placement().end() > Seconds.floor(dueAt)
                    && !replay.hasStarted(lot)
                    && lot.start() > released(lot)) {
                late.add(lot.id());
            }
        }
        if (!late.isEmpty()) {
            warnings.add((late.size() == 1 ? "Order " : "Orders ") + Phrases.some(late, NAMED)
                    + " will be late. The objective " + objective + " ignores due times; TOTAL_TARDINESS heeds them.");
        }
    }

    private void onRunningNext() {
        for (Lot lot : open) {
            if (lot.order().runNext()
                    && !replay.hasStarted(lot)
                    && released(lot) > shop.planStart()
                    && shop.equipment().isFlowLine()) {
                warnings.about(
                        lot.id(),
                        "is to run next but cannot start before " + Phrases.time(released(lot))
                                + ", and all waiting work stays behind it");
            }
        }
    }

    /** An order that would wait out every known downtime, even on an empty line, is too long for the time between two. */
    private void onLongOrders() {
        List<Span> ahead = new ArrayList<>();
        for (Downtime downtime : state.rules().allDowntimes()) {
            if (Span.of(downtime).end() > shop.planStart()) {
                ahead.add(Span.of(downtime));
            }
        }
        if (ahead.size() < 2) {
            return;
        }
        Collections.sort(ahead);
        long secondLast = ahead.get(ahead.size() - 2).end();
        long last = ahead.get(ahead.size() - 1).end();
        FlexibleShop routings = new FlexibleShop(shop);
        GapFinder emptyLine = new GapFinder(new Timetable(routings));
        for (Lot lot : open) {
            long released = released(lot);
            long suspect = Math.min(
                    released + 2 * Seconds.WEEK,
                    released < secondLast
                            ? Math.max(
                                    released + Seconds.DAY, last - lot.order().seconds())
                            : Long.MAX_VALUE);
            if (lot.start() >= suspect
                    && !replay.hasStarted(lot)
                    && shop.planStart() + emptyLine.soonestStarts(routings.routing(lot.order()))[0] >= suspect) {
                warnings.about(
                        lot.id(),
                        "fits between no two downtimes before " + Phrases.time(lot.start())
                                + "; split it, or shorten a downtime");
            }
        }
    }

    private long released(Lot lot) {
        return Math.max(shop.planStart(), shop.equipment().releaseOf(lot.order()));
    }
}
