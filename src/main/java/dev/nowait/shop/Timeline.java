package dev.nowait.shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One machine over time, in epoch seconds: what came before, which changeover that needs, and when there is room. The
 * replay, the check and the explanations all ask it. Its uses may clash, since facts do. Not thread-safe.
 */
public final class Timeline {
    private final Shop shop;
    private final String machine;
    private final int capacity;
    private final boolean changesOver;
    private final List<Use> uses = new ArrayList<>();

    /** For each use, the earliest start among it and the later ones: its own, unless they clash. */
    private long[] busyFrom = new long[8];

    private final Load load = new Load();

    Timeline(Shop shop, String machine) {
        this.shop = shop;
        this.machine = machine;
        capacity = shop.equipment().capacity(machine);
        changesOver = shop.equipment().changesOver(machine);
    }

    public String machine() {
        return machine;
    }

    public int capacity() {
        return capacity;
    }

    /** Whether it holds several operations at a time. A room has no changeovers. */
    public boolean isRoom() {
        return capacity > 1;
    }

    /** In the order in which they leave. Do not change the list. */
    public List<Use> uses() {
        return uses;
    }

    public void add(Use use) {
        int place = placeOf(use);
        uses.add(place, use);
        busyFrom = uses.size() <= busyFrom.length ? busyFrom : Arrays.copyOf(busyFrom, 2 * uses.size());
        System.arraycopy(busyFrom, place, busyFrom, place + 1, uses.size() - 1 - place);
        busyFrom[place] = place + 1 < uses.size() ? Math.min(use.start(), busyFrom[place + 1]) : use.start();
        for (int earlier = place - 1; earlier >= 0 && busyFrom[earlier] > use.start(); earlier--) {
            busyFrom[earlier] = use.start();
        }
        load.change(use.start(), use.end(), isRoom() ? 1 : 0);
    }

    /** Takes back a use that had room when it was added. */
    public void remove(Use use) {
        int place = placeOf(use);
        uses.remove(place);
        System.arraycopy(busyFrom, place + 1, busyFrom, place, uses.size() - place);
        load.change(use.start(), use.end(), isRoom() ? -1 : 0);
    }

    /** The number of uses before this one, whether or not it has been added. */
    public int placeOf(Use use) {
        int high = uses.size();
        int low = high > 0 && uses.get(high - 1).isBefore(use) ? high : 0;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (uses.get(middle).isBefore(use)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The number of uses that have ended by this time. */
    public int placeAfter(long time) {
        return placeOf(Use.forgotten(null, machine, time + 1, time));
    }

    /** The use at a place, or null beyond either end. */
    public @Nullable Use at(int place) {
        return place >= 0 && place < uses.size() ? uses.get(place) : null;
    }

    public @Nullable Use before(Use use) {
        return at(placeOf(use) - 1);
    }

    /** The same, but for one that clashes with it and began later. */
    public @Nullable Use begunBefore(Use use) {
        int place = placeOf(use) - 1;
        while (place >= 0 && uses.get(place).start() > use.start()) {
            place--;
        }
        return at(place);
    }

    /** The use that a single machine is in the middle of at this time, or begins then. */
    public @Nullable Use holderAt(long time) {
        int place = placeAfter(time);
        return place < uses.size() && !isRoom() && busyFrom[place] <= time ? uses.get(place) : null;
    }

    /** Of the uses that had begun by this time, the one that leaves last. */
    public @Nullable Use lastBegunBy(long time) {
        int place = placeAfter(time);
        while (place < uses.size() && busyFrom[place] <= time) {
            place++;
        }
        return at(place - 1);
    }

    /** The earliest start among the use at this place and the later ones. */
    public long busyFrom(int place) {
        return busyFrom[place];
    }

    public long changeover(@Nullable Use before, Use use) {
        return changeover(before, use.order(), use.placed().stage(), use.family());
    }

    /** None is needed on a machine's first use, nor between two operations of one order. */
    public long changeover(@Nullable Use before, int order, String stage, @Nullable String family) {
        return !changesOver || before == null || before.order() == order
                ? 0
                : shop.equipment().changeover(stage, before.family(), family);
    }

    public Turnover turnover(@Nullable Use before, Use use) {
        return turnover(before, use, false);
    }

    /** From when a use keeps waiting work off the machine: from its changeover on, if that has begun or was reported. */
    public long heldFrom(@Nullable Use before, Use use) {
        return heldFrom(turnover(before, use), use);
    }

    private long heldFrom(Turnover turnover, Use use) {
        long from = turnover.reported() ? shop.planStart() - 1 : use.start() - turnover.secondsUpTo(use.start());
        return from < shop.planStart() ? Math.min(from, use.start()) : use.start();
    }

    /** For a use that has been added: another that is on the machine with it when that holds too many, or null. */
    public @Nullable Use crowding(int place) {
        Use use = uses.get(place);
        Use before = at(place - 1);
        if (!isRoom() && before != null && before.end() > use.start()) {
            return before;
        }
        long time = isRoom() && uses.size() > capacity ? load.firstAbove(capacity, use.start(), use.end()) : use.end();
        if (isRoom() && time == use.end()) {
            return null;
        }
        long begunBy = isRoom() ? time : time - 1;
        for (int other = isRoom() ? placeAfter(time) : place + 1;
                other < uses.size() && busyFrom[other] <= begunBy;
                other++) {
            if (other != place && uses.get(other).start() <= begunBy) {
                return uses.get(other);
            }
        }
        return null;
    }

    /** How much later a use must be, at least, to break no rule here and leave the next one its changeover; 0 if it fits. */
    public long delay(Use use) {
        if (isRoom()) {
            long full = load.firstAbove(capacity - 1, use.start(), use.end());
            return full < use.end()
                    ? load.firstAtMost(capacity - 1, full) - use.start()
                    : delayBehind(null, use, false);
        }
        int place = placeOf(use);
        Use next = at(place);
        long own = delayBehind(at(place - 1), use, use.vouched());
        if (next == null) {
            return own;
        }
        long pastNext = Math.max(1, next.end() - use.start());
        if (own > 0) {
            return Math.min(own, pastNext);
        }
        return busyFrom[place] < use.end() || isAmbiguous(use, next) || spoils(use, next, at(place - 1)) ? pastNext : 0;
    }

    /** Whether a use that is still to begin would cost the next one its changeover. */
    private boolean spoils(Use use, Use next, @Nullable Use before) {
        long now = shop.planStart();
        boolean waits = !use.started() && use.order() != next.order();
        return changesOver
                && use.start() >= now
                && (delayBehind(use, next, next.vouched()) > 0
                        || (waits
                                && heldFrom(turnover(before, next, next.vouched()), next) < Math.max(use.end(), now)));
    }

    /** How much later a use must be to follow another directly, with its changeover, and clear of the machine's stops. */
    public long delayBehind(@Nullable Use before, Use use, boolean vouched) {
        Turnover turnover = turnover(before, use, vouched);
        long early = Math.max(turnover.readyAt() - use.start(), isAmbiguous(before, use) ? 1 : 0);
        if (early > 0) {
            return early;
        }
        long from = turnover.reported() ? use.start() : use.start() - turnover.seconds();
        String stage = use.placed().stage();
        return use.started()
                ? shop.downtimes().clearance(stage, machine, from, Math.min(use.end(), use.start() + 1))
                : shop.calendars().clearance(stage, machine, from, use.end());
    }

    private Turnover turnover(@Nullable Use before, Use use, boolean vouched) {
        long left = before == null || isRoom() ? Long.MIN_VALUE / 2 : before.end();
        long seconds = Math.min(changeover(before, use), vouched ? use.placed().changeover() : Long.MAX_VALUE);
        Use.Begun reported = use.reported();
        boolean stands = changesOver && reported != null && (before == null || !wasUsedSince(reported.from(), before));
        return Turnover.of(left, stands ? reported : null, use.published(), seconds, shop.planStart());
    }

    /** A reported changeover is lost if other work, up to this use, has begun after it. */
    private boolean wasUsedSince(long time, Use last) {
        boolean used = last.start() >= time && last.end() > time;
        for (int place = placeAfter(time);
                !used && place < uses.size() && uses.get(place).isBefore(last);
                place++) {
            used = uses.get(place).start() >= time;
        }
        return used;
    }

    /** Of two orders' uses of no length at one instant, a flexible line's schedule could not say which leaves its family. */
    public boolean isAmbiguous(@Nullable Use before, Use use) {
        return changesOver
                && before != null
                && before.start() == use.end()
                && before.order() != use.order()
                && before.order() != Use.FORGOTTEN
                && !shop.equipment().isFlowLine();
    }

    /** The changeover that a plan shows before a use. One that has happened as it was published stays as it was. */
    public long shownChangeover(Use use) {
        Use before = begunBefore(use);
        Turnover turnover = turnover(before, use);
        Use.Begun published = use.published();
        boolean happened = published != null
                && published.from() + published.seconds() == use.start()
                && published.from() < shop.planStart()
                && (use.start() < shop.planStart() || use.start() < turnover.readyAt())
                && (before == null || isRoom() || before.end() <= published.from());
        return published != null && happened ? published.seconds() : turnover.secondsUpTo(use.start());
    }
}
