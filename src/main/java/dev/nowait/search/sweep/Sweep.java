package dev.nowait.search.sweep;

import dev.nowait.search.flexible.Guide;
import dev.nowait.search.flexible.SlotPlan;
import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.flexible.Fitter;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Manner;
import dev.nowait.shop.flexible.ShapeFitter;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds a plan through time. Each step fits one more job behind each front, in several ways, and keeps those with the
 * least cost so far plus {@link Forecast}. So an idle gap or a cleaning costs what it delays. Not thread-safe.
 */
final class Sweep {
    /** Roughly what one front takes. */
    static final long FRONT_NANOS = 30_000;

    /** @param pace at which the frontier moved on, as in {@link Genes} */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Result(Slot[] slots, boolean whole, double pace) {}

    long fits;

    private final FlexibleInstance instance;
    private final Task[] tasks;
    private final Guide guide;
    private final Lanes lanes;
    private final Kinship kinship;
    private final Turns turns;
    private final Forecast forecast;
    private final Fitter fitter;
    private final Beam beam;
    private final Slot[] scratch;
    private final double[] firstFrontier;
    private final double[] frontier;
    /** For each set of equal jobs, when one was last tried; and for each kind, how many have been at this front. */
    private final long[] triedAt;

    private final int[] triedOfKind;
    private List<Front> fronts = new ArrayList<>();
    private List<Front> spare = new ArrayList<>();
    private double[] prices = {};
    private long expansions;
    private long lookBack;
    private int candidates;
    /** Of the front in hand: before when no lane is free, and the mean of its frontier. */
    private double floor;

    private double mean;

    Sweep(SweepSpecies species) {
        instance = species.instance;
        tasks = instance.tasks().toArray(new Task[0]);
        guide = species.guide;
        lanes = species.lanes;
        kinship = species.kinship;
        turns = species.turns;
        forecast = new Forecast(instance.tasks(), guide, lanes.clock);
        fitter = new Fitter(instance.fixed());
        beam = new Beam(instance);
        scratch = instance.newSlots();
        firstFrontier = lanes.firstFrontier();
        frontier = firstFrontier.clone();
        fronts.add(new Front(instance, firstFrontier));
        triedAt = new long[tasks.length];
        triedOfKind = new int[kinship.kinds];
    }

    /** Takes these genes for the next list and run. All that a job's own work leaves of the pace is shared out evenly. */
    void express(Genes genes) {
        prices = lanes.prices(genes.prices());
        lookBack = (long) (genes.lookBack() * lanes.meanLength);
        candidates = (int) Math.ceil(genes.candidates());
        double rest = genes.pace() * lanes.greatestLoad();
        for (int job = 0; job < tasks.length; job++) {
            forecast.loads[job] = lanes.load(tasks[job], prices);
            rest -= forecast.loads[job];
        }
        for (int job = 0; job < tasks.length; job++) {
            forecast.loads[job] += Math.max(1e-3, rest / tasks.length);
        }
    }

    int[] cheapestList(Genes genes, int rounds) {
        return forecast.cheapestList(genes.spread() * lanes.meanLength, rounds);
    }

    /**
     * Gives new slots to all but the first so many jobs to start. If the budget ends first, some are left null.
     *
     * @param list the jobs, the most urgent first
     */
    Result run(Genes genes, int[] list, Slot[] slots, int kept, Budget budget, Allowance allowance) {
        forecast.follow(list, genes.spread() * lanes.meanLength);
        Front first = frontOf(slots, kept);
        if (first == null) {
            return run(genes, list, slots, 0, budget, allowance);
        }
        fronts.set(0, first);
        beam.begin();
        int count = 1;
        int left = tasks.length - kept;
        int forecastAge = 0;
        for (; left > 0 && !budget.isOver(); left--) {
            for (int index = 0; index < count; index++) {
                expand(fronts.get(index), forecastAge == 0);
            }
            allowance.spend(FRONT_NANOS * count);
            int expanded = count;
            count = follow(beam.drain());
            forecastAge = expanded + count > 2 || forecastAge >= left / Tuning.JOBS_PER_FORECAST ? 0 : forecastAge + 1;
            beam.pace(expanded, allowance.used(), Math.max(1, left - 1));
        }
        Slot[] built = new Slot[tasks.length];
        fronts.getFirst().write(built);
        return new Result(built, left == 0, fronts.getFirst().flowed / lanes.greatestLoad());
    }

    /** Null if one of them needs a later job in front of it, whose family shortens its changeover. */
    private @Nullable Front frontOf(Slot[] slots, int kept) {
        Front front = new Front(instance, firstFrontier);
        int[] byStart = SlotPlan.byStart(slots);
        for (int place = 0; place < kept; place++) {
            place(front, byStart[place], slots[byStart[place]]);
        }
        for (int place = kept; kept > 0 && place < byStart.length; place++) {
            if (!front.timetable.hasChangeoversBehind(tasks[byStart[place]], slots[byStart[place]])) {
                return null;
            }
        }
        return front;
    }

    /** Makes the fronts that the offers lead to, and counts them. */
    private int follow(Beam.Offer[] offers) {
        while (spare.size() < offers.length) {
            spare.add(new Front(instance, firstFrontier));
        }
        for (int index = 0; index < offers.length; index++) {
            Front front = spare.get(index);
            front.copyFrom(offers[index].from());
            place(front, offers[index].job(), offers[index].slot());
            front.flowed += offers[index].later();
            front.timetable.forgetBefore(front.clock - lookBack);
        }
        List<Front> old = fronts;
        fronts = spare;
        spare = old;
        return offers.length;
    }

    private void place(Front front, int job, Slot slot) {
        front.cost += guide.term(job, slot.end()) + turns.cost(front, job, slot);
        turns.pass(front, job, slot);
        lanes.advance(front.frontier, tasks[job], slot);
        front.place(job, tasks[job], slot);
    }

    /** Tries the most urgent jobs that are released or nearly, with only a few of each kind. */
    private void expand(Front front, boolean forecasts) {
        double released = forecast.firstRelease(front.placed);
        floor = Math.max(floorAt(front.clock), released - lookBack);
        mean = mean(front.frontier, floor);
        if (forecasts) {
            forecast.run(front.placed, mean);
        }
        fitter.turnTo(front.timetable);
        long notBefore = Math.max(0, front.clock - lookBack);
        for (int passed = 0; turns.matter() && passed < 2; passed++) {
            tryInTurn(front, turns.next(front, passed), Math.max(notBefore, front.turnStart));
        }
        double horizon = Math.max(mean, released) + Tuning.AHEAD * lanes.meanLength;
        int quota = Math.ceilDiv(candidates, kinship.kinds);
        long now = ++expansions;
        Arrays.fill(triedOfKind, 0);
        for (int place = 0, tried = 0; place < forecast.count && tried < candidates; place++) {
            int job = forecast.order[place];
            if (!front.placed[job]
                    && forecast.releases[job] <= horizon
                    && triedAt[kinship.equalOf[job]] != now
                    && triedOfKind[kinship.kindOf[job]]++ < quota) {
                triedAt[kinship.equalOf[job]] = now;
                tried++;
                if (isPromising(front, job)) {
                    fitter.fit(tasks[job], notBefore, Job.NEVER, Manner.UNTRIMMED, scratch[job]);
                    offer(front, job);
                }
            }
        }
    }

    /** Where the previous plan had it, or as soon after as it fits; and as early as it can be on the same machines. */
    private void tryInTurn(Front front, int job, long notBefore) {
        if (job != Turns.NONE) {
            Slot previous = turns.previousSlot(job);
            long from = Math.max(notBefore, previous.start());
            if (new ShapeFitter(front.timetable).fit(tasks[job], previous, from, from + Seconds.WEEK, scratch[job])) {
                offer(front, job);
            }
            fitter.fit(tasks[job], notBefore, Job.NEVER, new Manner(false, true, 0, previous), scratch[job]);
            offer(front, job);
        }
    }

    private boolean isPromising(Front front, int job) {
        double own = guide.term(job, front.clock + tasks[job].job().length());
        return front.cost + own + forecast.without(job, Tuning.HOPE * forecast.loads[job]) < beam.cutoff();
    }

    private void offer(Front front, int job) {
        Slot slot = scratch[job];
        fits++;
        System.arraycopy(front.frontier, 0, frontier, 0, frontier.length);
        lanes.advance(frontier, tasks[job], slot);
        double later = mean(frontier, Math.max(floor, floorAt(slot.start()))) - mean;
        double own = guide.term(job, slot.end()) + turns.cost(front, job, slot);
        beam.offer(front, job, tasks[job], slot, later, front.cost + own + forecast.without(job, later));
    }

    /** What lies further back than a job may look is lost, also on a lane that nobody has used. */
    private double floorAt(long clock) {
        return lanes.clock.worked(lanes.clock.dayOf((double) clock), (double) (clock - lookBack));
    }

    private double mean(double[] of, double least) {
        double sum = 0;
        for (int lane = 0; lane < of.length; lane++) {
            sum += prices[lane] * (of[lane] > least ? of[lane] : least);
        }
        return sum;
    }
}
