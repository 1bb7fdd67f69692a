package dev.nowait.search.bound;

import static dev.nowait.shop.Feature.BRANCHES;
import static dev.nowait.shop.Feature.CHANGEOVERS;
import static dev.nowait.shop.Feature.CHOICE_OF_MACHINES;
import static dev.nowait.shop.Feature.FLOWTIME;
import static dev.nowait.shop.Feature.MAKESPAN;
import static dev.nowait.shop.Feature.MOVE_COST;
import static dev.nowait.shop.Feature.OVERTAKING;
import static dev.nowait.shop.Feature.STOPS;
import static dev.nowait.shop.Feature.STRETCHES;
import static dev.nowait.shop.Feature.TARDINESS;
import static dev.nowait.shop.Feature.WAITS;

import dev.nowait.search.bound.FluidQueue.Piece;
import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.search.run.Incumbent;
import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Calendar;
import dev.nowait.shop.Feature;
import dev.nowait.shop.Job;
import dev.nowait.shop.Lag;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Shop;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.GapFinder;
import dev.nowait.shop.flexible.Task;
import dev.nowait.shop.flexible.Timetable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a flexible line by each job alone, and by each group of machines with the work that no other can do. It leaves
 * changeovers out, and takes each operation at its shortest.
 */
final class MachineLoads implements Bound {
    private final FlexibleInstance instance;

    private final Incumbent<?> incumbent;
    private final Budget budget;
    private final Map<BitSet, Demand> demands = new LinkedHashMap<>();
    private final Queue<BitSet> untried = new ArrayDeque<>();
    private final long[][] soonestStarts;
    private @Nullable LoadBound bound;
    private long longestLag;

    MachineLoads(FlexibleInstance instance, Incumbent<?> incumbent, Budget budget) {
        this.instance = instance;
        this.incumbent = incumbent;
        this.budget = budget;
        soonestStarts = new long[instance.size()][];
    }

    /** By the machines' calendars, for as long as its allowance lasts. */
    private LoadBound ofEachJobAlone() {

        Allowance forEachAlone = budget.allow(Tuning.SIMPLE_BOUND_SHARE);
        GapFinder gaps = new GapFinder(instance.fixed().withoutChangeovers());
        List<Job> jobs = instance.tasks().stream().map(Task::job).toList();

        long[] soonestEnds = new long[jobs.size()];
        for (int index = 0; index < soonestEnds.length; index++) {
            Job job = jobs.get(index);
            Task task = instance.tasks().get(index);
            boolean thorough = forEachAlone.spend(200L * job.steps()) || jobs.size() <= Tuning.LIKELY_PROOF_JOBS;
            soonestStarts[index] = thorough ? gaps.soonestStarts(task) : new long[job.steps()];
            for (int step = 0; step < job.steps(); step++) {
                soonestStarts[index][step] = Math.max(soonestStarts[index][step], job.release() + job.entry(step));
                long end = soonestStarts[index][step] + job.exit(step) - job.entry(step) + task.tail(step);
                soonestEnds[index] = Math.max(soonestEnds[index], end);
            }
        }
        return new LoadBound(jobs, instance.goal(), soonestEnds, incumbent);
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(
                OVERTAKING,
                CHOICE_OF_MACHINES,
                WAITS,
                STRETCHES,
                BRANCHES,
                CHANGEOVERS,
                STOPS,
                FLOWTIME,
                MAKESPAN,
                TARDINESS,
                MOVE_COST);
    }

    /** Tries each group once, and the most loaded whatever the allowance. The next call also tunes the tightest's prices. */
    @Override
    public void advance(Allowance allowance) {
        if (bound == null) {
            bound = ofEachJobAlone();
            noteDemands();
            untried.addAll(groups());
            if (!untried.isEmpty()) {
                bound.tryQueue(queue(untried.remove()), budget.allow(1));
            }
        } else {
            bound.tighten(allowance);
        }
        while (!untried.isEmpty() && allowance.spend(50L * demands.size())) {
            bound.tryQueue(queue(untried.remove()), allowance);
        }
    }

    /** The work that the same machines may do. */
    private static final class Demand {
        final List<Piece> pieces = new ArrayList<>();

        final BitSet stages = new BitSet();
        double seconds;
        /** The least time for which the other work of a job goes on before a piece, and after it. */
        long head = Job.NEVER;

        long tail = Job.NEVER;
    }

    private void noteDemands() {
        for (int index = 0; index < instance.size(); index++) {
            Task task = instance.tasks().get(index);
            Job job = task.job();
            long transfer = 0;
            for (int step = job.steps() - 1; step >= 0; step--) {
                long seconds = job.seconds(step);
                transfer = job.routing().isFinal(step) ? job.routing().tail(step) : transfer;
                for (Lag lag : job.routing().lags(step)) {
                    longestLag = Math.max(longestLag, lag.most());
                }
                if (seconds > 0) {
                    Demand demand = demands.computeIfAbsent(task.step(step).machines(), unseen -> new Demand());
                    demand.pieces.add(new Piece(index, soonestStarts[index][step], seconds, task.tail(step)));

                    demand.stages.set(job.stage(step));
                    demand.seconds += (double) seconds;
                    demand.head = Math.min(demand.head, job.entry(step));
                    demand.tail = Math.min(demand.tail, task.tail(step) - transfer);
                }
            }
        }
    }

    /** Each stage's machines, the most loaded first; then each set that operations name, likewise; and all machines. */
    private Set<BitSet> groups() {
        Map<Integer, BitSet> byStage = new TreeMap<>();
        BitSet all = new BitSet();
        demands.forEach((machines, demand) -> {
            demand.stages.stream()
                    .forEach(stage ->
                            byStage.computeIfAbsent(stage, _ -> new BitSet()).or(machines));
            all.or(machines);
        });
        Set<BitSet> groups = new LinkedHashSet<>(byLoad(byStage.values(), this::secondsWithin));
        groups.addAll(byLoad(demands.keySet(), machines -> Objects.requireNonNull(demands.get(machines)).seconds));
        groups.add(all);
        groups.remove(new BitSet());
        return groups;
    }

    private List<BitSet> byLoad(Collection<BitSet> groups, ToDoubleFunction<BitSet> seconds) {
        List<Machine> machines = instance.shop().equipment().machines();
        List<BitSet> listed = List.copyOf(groups);
        double[] keys = new double[listed.size()];
        for (int index = 0; index < keys.length; index++) {
            BitSet group = listed.get(index);
            keys[index] = -seconds.applyAsDouble(group)
                    / group.stream()
                            .map(machine -> machines.get(machine).capacity())
                            .sum();
        }
        return Arrays.stream(Ranking.ascending(keys)).mapToObj(listed::get).toList();
    }

    private double secondsWithin(BitSet group) {
        return within(group).stream().mapToDouble(demand -> demand.seconds).sum();
    }

    /** The work that no other machine can do. */
    private List<Demand> within(BitSet group) {
        List<Demand> within = new ArrayList<>();
        demands.forEach((machines, demand) -> {
            BitSet others = (BitSet) machines.clone();
            others.andNot(group);
            if (others.isEmpty()) {
                within.add(demand);
            }
        });
        return within;
    }

    private FluidQueue queue(BitSet group) {
        List<Piece> pieces = new ArrayList<>();

        BitSet stages = new BitSet();
        long head = Job.NEVER;
        long tail = Job.NEVER;
        for (Demand demand : within(group)) {
            pieces.addAll(demand.pieces);

            stages.or(demand.stages);
            head = Math.min(head, demand.head);
            tail = Math.min(tail, demand.tail);
        }
        Shop shop = instance.shop();

        String stage = stages.cardinality() == 1 ? shop.equipment().stages().get(stages.nextSetBit(0)) : null;
        List<Supply.Source> sources = new ArrayList<>();
        group.stream()
                .forEach(machine -> sources.add(Supply.during(
                        shop.calendars()
                                .of(
                                        stage,
                                        shop.equipment().machines().get(machine).name()),
                        new Unbooked(instance.fixed(), machine))));
        return new FluidQueue(
                pieces, new Supply(sources, new Margins(shop.calendars().of(null, null), head, tail, longestLag)));
    }

    private record Unbooked(Timetable timetable, int machine) implements Supply.Source {
        @Override
        public int places(long time) {
            return timetable.freePlaces(machine, time);
        }

        @Override
        public long nextChange(long time) {
            return timetable.nextChange(machine, time);
        }
    }

    /**
     * No job runs on past a stop of the whole line that is longer than any lag. So machines that are reached only after
     * some head are idle for so long after it, and likewise for some tail before it.
     */
    private record Margins(Calendar line, long head, long tail, long longestLag) implements Supply.Source {
        @Override
        public int places(long time) {
            return closing(time) <= time ? 0 : 1;
        }

        @Override
        public long nextChange(long time) {
            long stopEnd = line.nextResumption(Math.max(0, time - head));
            return closing(time) <= time || closing(time) == Job.NEVER
                    ? Math.min(Job.NEVER, stopEnd + head)
                    : closing(time);
        }

        private long closing(long time) {
            long stop = line.nextStop(Math.max(0, time - head));
            return stop == Job.NEVER || line.nextResumption(Math.max(0, time - head)) - Math.max(0, stop) <= longestLag
                    ? Job.NEVER
                    : stop - tail;
        }
    }
}
