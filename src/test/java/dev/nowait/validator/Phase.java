package dev.nowait.validator;

import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** How far an operation of a started order has got when an amendment comes. */
enum Phase {
    AHEAD,
    BEGUN,
    ENDED;

    /** Each way in which the order's operations may stand, for an amendment that dates from {@code date}. */
    static List<List<Phase>> ofEach(Entry entry, Assumptions assumed, long date) {
        List<List<Phase>> ways = List.of(List.of());
        for (int step = 0; step < entry.order.operations().size(); step++) {
            boolean follows = Rules.follows(entry.order, step);
            boolean attested = entry.told.attest(entry.order, step);
            Set<Phase> phases = of(entry, step, assumed, date);
            List<List<Phase>> longer = new ArrayList<>();
            for (List<Phase> way : ways) {
                phases.stream()
                        .filter(phase -> phase == AHEAD
                                || !follows
                                || (phase == BEGUN && attested && way.getLast() == BEGUN)
                                || way.get(way.size() - 1) == ENDED)
                        .forEach(phase -> longer.add(
                                Stream.concat(way.stream(), Stream.of(phase)).toList()));
            }
            ways = longer;
        }
        return ways;
    }

    private static Set<Phase> of(Entry entry, int step, Assumptions assumed, long date) {
        Order order = entry.order;
        Told told = entry.told;
        Work was = entry.shownWork(step);
        long sureUntil = entry.amended ? assumed.partedAt : assumed.partedApartFrom(entry);
        boolean asShown = sureUntil >= assumed.time && !entry.amended && !assumed.redefinedSinceSchedule;
        boolean mayBeEarly = told.vague || !entry.was.isOpen() || (entry.reported && told.showStart());
        boolean endsItsChain = !Rules.follows(order, step + 1);
        boolean endsTheOrder = endsItsChain && Rules.isOneChain(order);
        boolean endAttested = told.firstFromEndOf(order, step) != Told.NONE;

        boolean mustEnd = (!told.vague && told.firstFromEndOf(order, step) < date)
                || (was != null
                        && was.end() + 1 < sureUntil
                        && was.end() < (endsItsChain ? assumed.publishedStart : date));
        boolean mustBegin = step == 0
                || (!told.vague && told.starts.getOrDefault(step, Told.NONE) < date)
                || (was != null && was.start() < Math.min(sureUntil, date));
        boolean mayBegin = mustBegin
                || mayBeEarly
                || told.attest(order, step)
                || (was != null && (was.start() < assumed.time || was.end() == assumed.time));
        boolean mayEnd = endsTheOrder
                ? told.vague || !entry.was.isOpen() || (was != null && was.end() < assumed.publishedStart)
                : !asShown || was == null || was.end() <= assumed.time;

        Phase least = mustEnd ? ENDED : mustBegin ? BEGUN : AHEAD;
        Phase most = mustEnd || endAttested || (mayBegin && mayEnd) ? ENDED : mayBegin ? BEGUN : AHEAD;
        return EnumSet.range(least, most);
    }
}
