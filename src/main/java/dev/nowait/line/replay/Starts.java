package dev.nowait.line.replay;

import dev.nowait.line.state.Booking;
import dev.nowait.line.state.Reports;
import dev.nowait.shop.Placement;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides which orders have started, and when. Up to the time at which a fact and the plan part, the plan tells. From
 * then on the floor is taken to start each order on its published machines, no earlier than published, as soon as all that
 * is known by then lets it run through.
 */
final class Starts {
    /** Operations times rounds. Past this much work, all remaining facts count at once. */
    private static final long MOST_WORK = 500_000;

    private final List<Lot> lots;
    private final News news;
    private final Premises premises;
    private final PlantClock clock;

    private Starts(List<Lot> waiting, News news, Premises premises) {
        lots = new ArrayList<>(waiting);
        this.news = news;
        this.premises = premises;
        clock = premises.clock();
    }

    /** The lots, started or still waiting. One that has slid keeps its new place only if a changeover has begun there. */
    static List<Lot> of(List<Lot> waiting, News news, Premises premises) {
        Starts starts = new Starts(waiting, news, premises);
        starts.startAsPublished();
        if (premises.partsAt() < starts.clock.followedUntil()) {
            starts.followTheFloor();
        }
        starts.startAsReported(News.NONE);
        for (int index = 0; index < waiting.size(); index++) {
            Lot lot = starts.lots.get(index);
            if (!lot.hasStarted() && !starts.isDue(lot)) {
                starts.lots.set(index, waiting.get(index));
            }
        }
        return starts.lots;
    }

    private void startAsPublished() {
        lots.replaceAll(lot -> lot.mayFollowPlan()
                        && ((lot.hadBegunBy(0, premises.partsAt()) && lot.start() < clock.followedUntil())
                                || passesNow(lot))
                ? lot.startedAt(lot.start())
                : lot);
    }

    /** An order that takes no time closes at its start, so it must count as started by then. */
    private boolean passesNow(Lot lot) {
        return lot.start() <= premises.partsAt()
                && lot.placement().end() == lot.start()
                && lot.booking().isAsPublished()
                && (lot.start() == clock.closesUntil() || lot.booking().closedAs() != null);
    }

    private void startAsReported(long time) {
        for (int index = 0; index < lots.size(); index++) {
            Lot lot = lots.get(index);
            if (lot.reports().showStart() && news.hasHeardOf(index, time)) {
                lots.set(index, lot.startedAt(news.startOf(index, lot)));
            }
        }
    }

    /** Whether the floor would have begun anything for a waiting lot by now, as it is placed. */
    private boolean isDue(Lot lot) {
        return !lot.hasStarted() && lot.mayFollowPlan() && lot.placement().firstNeeded() < clock.followedUntil();
    }

    /** Each round starts the lots that can start before the next fact is known. */
    private void followTheFloor() {
        long operations = lots.stream().mapToLong(lot -> lot.routing().steps()).sum();
        long last = clock.followedUntil() - 1;
        long time = premises.partsAt();
        for (long rounds = MOST_WORK / (1 + operations); ; rounds--) {
            long firstDue = lots.stream()
                    .filter(this::isDue)
                    .mapToLong(Lot::start)
                    .min()
                    .orElse(News.NONE);
            if (firstDue == News.NONE) {
                return;
            }
            time = rounds < 0 ? last : Math.min(last, Math.max(time, firstDue));
            long nextNews = news.nextAfter(time);
            startAsReported(time);
            startThoseThatFit(time, nextNews > last ? News.NONE : nextNews);
            if (nextNews > last) {
                return;
            }
            time = nextNews;
        }
    }

    private void startThoseThatFit(long time, long nextNews) {
        Premises known = news.knownAt(time, premises);
        List<Lot> seen = new ArrayList<>(lots);
        int count = 0;
        for (int index = 0; index < seen.size(); index++) {
            Lot lot = lots.get(index);
            count = isDue(lot) && lot.start() < nextNews ? index + 1 : count;
            seen.set(index, news.hasHeardOf(index, time) ? lot : unheardOf(lot));
        }
        Slide slide = new Slide(known, Projection.run(seen, known));
        Turns turns = new Turns(known);
        for (int index = 0; index < count; index++) {
            Lot lot = seen.get(index);
            if (!lot.hasStarted() && lots.get(index).mayFollowPlan() && lot.placed() != null) {
                lot = slid(index, lot, slide, turns);
                Lot moved = lots.get(index).at(lots.get(index).placement().startingAt(lot.start()));
                boolean starts = moved.mayFollowPlan() && lot.start() < Math.min(nextNews, clock.followedUntil());
                lots.set(index, starts ? moved.startedAt(lot.start()) : moved);
            }
            if (lot.hasStarted() || lots.get(index).mayFollowPlan()) {
                turns.pass(lot);
            }
        }
    }

    /** An order that was published as disrupted had begun in spite of that, so only its first step must fit. */
    private Lot slid(int index, Lot lot, Slide slide, Turns turns) {
        long from = Math.max(Math.max(lot.start(), clock.actedOnFrom(lot.publishedStart())), turns.earliestStart(lot));
        from = lot.wasStarted() ? from : Math.max(from, lot.routing().release());
        long tooLate = clock.followedUntil() + premises.shop().changeovers().longest();
        int steps = lot.wasStarted() && wasDisrupted(lot) ? 1 : lot.routing().steps();
        Placement found = slide.earliest(index, lot, from, tooLate, steps, true);
        Lot slid = lot.at(found != null ? found : lot.placement().startingAt(Math.max(from, tooLate)));
        if (found != null) {
            slide.book(index, slid);
        }
        return slid;
    }

    private static boolean wasDisrupted(Lot lot) {
        Booking.Published published = lot.booking().published();
        return published != null
                && lot.booking().isAsPublished()
                && !lot.routing().allows(published.placement());
    }

    /** The lot as the latest schedule had it, with no reports. */
    private Lot unheardOf(Lot lot) {
        Booking booking = lot.booking();
        Booking.Published published = booking.published();
        if (published == null) {
            return lot;
        }
        boolean fits = premises.facts().equipment().misfit(published.order()) == null;
        Booking unheard = fits ? booking.asPublished() : booking.with(Reports.NONE);
        Lot plain = Lot.of(unheard, Reports.NONE, premises.facts());
        return plain.at(plain.placement().startingAt(lot.start())).as(lot.state(), null);
    }
}
