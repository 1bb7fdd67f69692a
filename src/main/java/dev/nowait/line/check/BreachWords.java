package dev.nowait.line.check;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.check.Breach.Kind;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.line.event.Warnings;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Plan;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Shop;
import dev.nowait.shop.Span;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells the planner of a plan's breaches: each kind once for each order, and all disruptions in a list. */
public final class BreachWords {
    private final Warnings warnings;
    private final Shop shop;
    private final Set<List<Object>> said = new HashSet<>();

    private BreachWords(Shop shop, Warnings warnings) {
        this.shop = shop;
        this.warnings = warnings;
    }

    /** The gravest come first, since a schedule has room for only so many warnings. */
    public static void warn(List<Breach> breaches, Plan plan, Warnings warnings) {
        BreachWords words = new BreachWords(plan.shop(), warnings);
        breaches.stream()
                .sorted(Comparator.comparing((Breach breach) -> !breach.isFault())
                        .thenComparing(breach -> breach.kind() != Kind.CHANGEOVER)
                        .thenComparing(breach -> breach.kind() != Kind.CLASH))
                .forEach(words::tell);
        plan.openLots().forEach(words::tellIfOverdue);
    }

    /** Where open, started orders do not run as their operations say. */
    public static List<Disruption> disruptions(List<Breach> breaches) {
        Map<Kind, Disruption.Kind> kinds = Map.of(
                Kind.STOP,
                Disruption.Kind.PAUSE,
                Kind.WAIT,
                Disruption.Kind.FORCED_WAIT,
                Kind.OVERRUN,
                Disruption.Kind.OVERRUN);
        List<Disruption> found = new ArrayList<>();
        for (Breach breach : breaches) {
            Disruption.Kind kind = kinds.get(breach.kind());
            if (kind != null && !breach.isFault() && found.size() < Limits.OPERATIONS) {
                Instant start = Instant.ofEpochSecond(breach.span().start());
                found.add(new Disruption(
                        breach.lot().id(),
                        breach.step(),
                        kind,
                        start,
                        Instant.ofEpochSecond(breach.span().end())));
            }
        }
        return found;
    }

    /** One of the faults, as a clause. */
    public static String fault(Breach breach) {
        String rule = switch (breach.kind()) {
            case MACHINE -> "may not be done there";
            case EARLY -> "starts before its release or the plan's start";
            case HURRY -> "has too little time";
            case WAIT -> "waits longer than it may";
            case OVERRUN -> "takes longer than it may";
            case STOP -> "meets a downtime or the end of a shift";
            case CLASH -> "has no room";
            case CHANGEOVER -> "lacks its changeover";
        };
        return "order " + quote(breach.lot().id()) + " on " + place(breach.placed()) + " " + rule + after(breach);
    }

    private void tell(Breach breach) {
        String other = breach.kind() == Kind.CLASH && breach.other() != null
                ? breach.other().id()
                : "";
        if (isWorthAWord(breach)
                && said.add(List.of(
                        breach.kind(), new HashSet<>(List.of(breach.lot().id(), other))))) {
            warnings.add(() -> breach.isFault() ? "The plan breaks a rule: " + fault(breach) + "." : sentence(breach));
        }
    }

    /** A report may show that work was quicker than planned, and what closed orders did is told once. */
    private boolean isWorthAWord(Breach breach) {
        Lot lot = breach.lot();
        Lot other = breach.other();
        return breach.isFault()
                || switch (breach.kind()) {
                    case MACHINE -> breach.placed().end() > shop.planStart();
                    case EARLY ->
                        lot.order().releaseAt() != null
                                && lot.start() < Seconds.ceil(lot.order().releaseAt());
                    case HURRY ->
                        !lot.isAttested(breach.step())
                                && breach.span().start() == breach.placed().end()
                                && breach.span().end() - breach.span().start()
                                        > breach.placed().seconds();
                    case WAIT, STOP -> true;
                    case OVERRUN -> dueEnd(lot) >= shop.planStart();
                    case CLASH -> lot.isOpen() || (other != null && other.isOpen());
                    case CHANGEOVER ->
                        lot.isOpen()
                                || (lot.booking().closedAs() == null
                                        && !lot.reports().operations().isEmpty());
                };
    }

    private static String sentence(Breach breach) {
        String order = "Order " + quote(breach.lot().id());
        String place = place(breach.placed());
        Span span = breach.span();
        String between = " from " + Phrases.time(span.start()) + " to " + Phrases.time(span.end());
        return switch (breach.kind()) {
            case MACHINE -> order + " is on " + place + ", which its operation does not allow.";
            case EARLY ->
                order + " has started before its release at "
                        + breach.lot().order().releaseAt() + ".";
            case HURRY ->
                order + " is taken to have left " + place + " at " + Phrases.time(span.start())
                        + ", after less than half of its time, since other work was reported there.";
            case WAIT -> order + " has started and breaks its no-wait rule: it waits for " + place + between + ".";
            case OVERRUN -> order + " overruns on " + place + ".";
            case STOP -> order + " is paused by a downtime on " + place + between + ".";
            case CLASH ->
                breach.other() == null
                        ? order + " has started and is in a clash with an order that has closed, on " + place + "."
                        : "Orders " + quote(breach.other().id()) + " and "
                                + quote(breach.lot().id()) + " have both started and clash on " + place + ".";
            case CHANGEOVER ->
                order + " has started and leaves too little time for its changeover of "
                        + (span.end() - span.start()) + " seconds on " + place + after(breach)
                        + ", as far as plans and reports show; check that it was done.";
        };
    }

    private void tellIfOverdue(Lot lot) {
        if (lot.hasStarted() && dueEnd(lot) < shop.planStart()) {
            warnings.about(
                    lot.id(),
                    "should have ended at " + Phrases.time(dueEnd(lot))
                            + ", and is taken to overrun until it is reported complete");
        }
    }

    /** When a lot would end if no operation overran, but for those whose ends were reported. */
    private long dueEnd(Lot lot) {
        long due = Long.MIN_VALUE;
        for (int step = 0; step < lot.routing().steps(); step++) {
            PlacedOperation placed = lot.placement().get(step);
            long longest = lot.routing().claim(step).longestOn(placed.machine());
            long end = lot.reports().of(step).end() != null
                    ? placed.end()
                    : Math.min(
                            placed.end(),
                            shop.downtimes().endOfWork(placed.stage(), placed.machine(), placed.start(), longest));
            due = lot.routing().isFinal(step)
                    ? Math.max(due, end + lot.routing().tail(step))
                    : due;
        }
        return due;
    }

    private static String after(Breach breach) {
        return breach.other() == null
                ? ""
                : " after order " + quote(breach.other().id());
    }

    private static String place(PlacedOperation placed) {
        return placed.machine().equals(placed.stage())
                ? "stage " + quote(placed.stage())
                : "machine " + quote(placed.machine());
    }
}
