package dev.nowait.search.bound;

import static dev.nowait.shop.Feature.CHANGEOVERS;
import static dev.nowait.shop.Feature.FLOWTIME;
import static dev.nowait.shop.Feature.MAKESPAN;
import static dev.nowait.shop.Feature.STOPS;
import static dev.nowait.shop.Feature.TARDINESS;

import dev.nowait.search.bound.FluidQueue.Piece;
import dev.nowait.search.flow.Duals;
import dev.nowait.search.flow.FlowProblem;
import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.search.run.Incumbent;
import dev.nowait.shop.Calendar;
import dev.nowait.shop.Feature;
import dev.nowait.shop.Job;
import dev.nowait.shop.Shop;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bounds a flow line by the queue for each stage, and for the line as a whole, with releases, downtimes and shifts. */
final class StageLoads implements Bound {
    private final FlowProblem problem;
    private final Incumbent<?> incumbent;
    private final List<Job> jobs;
    private final Shop shop;
    private final long[] soonestStarts;
    private @Nullable LoadBound bound;

    StageLoads(FlowProblem problem, Incumbent<?> incumbent) {
        this.problem = problem;
        this.incumbent = incumbent;
        jobs = problem.instance().jobs();
        shop = problem.instance().floor().shop();
        soonestStarts = new long[jobs.size()];
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(CHANGEOVERS, STOPS, FLOWTIME, MAKESPAN, TARDINESS);
    }

    /** Where the delays are exact and the objective is linear in them, other methods do better. */
    @Override
    public boolean suits() {
        return !problem.isLinear();
    }

    @Override
    public void advance(Allowance allowance) {
        if (bound != null) {
            bound.tighten(allowance);
            return;
        }
        long[] soonestEnds = new long[jobs.size()];
        for (int index = 0; index < soonestEnds.length; index++) {
            Job job = jobs.get(index);
            soonestStarts[index] = problem.instance().floor().earliestStart(job, 0, new long[job.steps()]);
            soonestEnds[index] = soonestStarts[index] + job.length();
        }
        bound = new LoadBound(jobs, problem.instance().goal(), soonestEnds, incumbent);
        if (problem.fidelity().bounds()
                && IntStream.range(0, jobs.size())
                        .allMatch(job -> problem.duals().share(job) >= 0)) {
            bound.tryQueue(wholeLine(), allowance);
        }
        for (int stage = 0; stage < shop.stages() && allowance.spend(100L * jobs.size()); stage++) {
            bound.tryQueue(queueFor(stage), allowance);
        }
    }

    private FluidQueue queueFor(int stage) {
        List<Piece> pieces = new ArrayList<>();
        for (int index = 0; index < jobs.size(); index++) {
            Job job = jobs.get(index);
            for (int step = 0; step < job.steps(); step++) {
                if (job.stage(step) == stage && job.exit(step) > job.entry(step)) {
                    pieces.add(new Piece(
                            index,
                            soonestStarts[index] + job.entry(step),
                            job.exit(step) - job.entry(step),
                            job.length() - job.exit(step)));
                }
            }
        }
        return new FluidQueue(pieces, new Supply(List.of(new Open(shop.calendar(stage), 0, 0))));
    }

    /**
     * A job starts at least its predecessor's cost of leaving, and its own of entering, after that one. So the line is
     * one machine that each job holds for the sum of its two costs, which counts the idle time that no-wait forces.
     * That machine's clock is set ahead, so that no job holds it before its own start.
     */
    private FluidQueue wholeLine() {
        Duals duals = problem.duals();
        long ahead = Long.MIN_VALUE;
        long overhang = Long.MIN_VALUE;
        long longestBreak = 0;
        for (int index = 0; index < jobs.size(); index++) {
            Job job = jobs.get(index);
            ahead = Math.max(ahead, duals.enter[index]);
            overhang = Math.max(overhang, duals.leave[index] - job.exit(job.steps() - 1));
            for (int step = 1; step < job.steps(); step++) {
                longestBreak = Math.max(longestBreak, job.entry(step) - job.exit(step - 1));
            }
        }
        List<Piece> pieces = new ArrayList<>();
        for (int index = 0; index < jobs.size(); index++) {
            if (duals.share(index) > 0) {
                pieces.add(new Piece(
                        index,
                        soonestStarts[index] - duals.enter[index] + ahead,
                        duals.share(index),
                        jobs.get(index).length() - duals.leave[index] - ahead));
            }
        }
        return new FluidQueue(
                pieces, new Supply(List.of(new Open(shop.calendars().of(null, null), overhang + ahead, longestBreak))));
    }

    /**
     * One place, but for the stops that are longer than {@code longestBreak}, since a transfer could span the others.
     * Each begins {@code lag} late, which may be less than 0.
     */
    private record Open(Calendar calendar, long lag, long longestBreak) implements Supply.Source {
        @Override
        public int places(long time) {
            return stopFrom(time) <= time ? 0 : 1;
        }

        @Override
        public long nextChange(long time) {
            long stop = stopFrom(time);
            return stop <= time ? calendar.nextResumption(time) : Math.min(stop, calendar.nextResumption(time));
        }

        private long stopFrom(long time) {
            long stop = calendar.nextStop(time);
            return stop == Job.NEVER || calendar.nextResumption(time) - stop <= longestBreak ? Job.NEVER : stop + lag;
        }
    }
}
