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
import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.search.run.Incumbent;
import dev.nowait.shop.Feature;
import dev.nowait.shop.Job;
import dev.nowait.shop.Shop;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.GapFinder;
import dev.nowait.shop.flexible.Task;
import dev.nowait.shop.flexible.Timetable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a flexible line by each job alone, and by each group of machines with the work that no other can do. It leaves
 * changeovers out, and takes each operation at its shortest.
 */
final class MachineLoads implements Bound {
    private final FlexibleInstance instance;

    private final Incumbent<?> incumbent;
    private final Allowance forEachAlone;
    private final long[][] soonestStarts;
    private @Nullable LoadBound bound;

    MachineLoads(FlexibleInstance instance, Incumbent<?> incumbent, Allowance forEachAlone) {
        this.instance = instance;
        this.incumbent = incumbent;
        this.forEachAlone = forEachAlone;
        soonestStarts = new long[instance.size()][];
    }

    /** By the machines' calendars, for as long as its allowance lasts. */
    private LoadBound ofEachJobAlone() {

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

    /** The first call tries every group once; the next tunes the prices of the tightest. */
    @Override
    public void advance(Allowance allowance) {
        if (bound != null) {
            bound.tighten(allowance);
            return;
        }
        bound = ofEachJobAlone();
        Map<BitSet, Demand> demands = demands();

        for (BitSet group : groups(demands)) {
            if (!allowance.spend(50L * demands.size())) {
                return;
            }
            bound.tryQueue(queue(group, demands), allowance);
        }
    }

    /** The work that the same machines may do. */
    private static final class Demand {
        final List<Piece> pieces = new ArrayList<>();
        final BitSet stages = new BitSet();
        double seconds;
    }

    private Map<BitSet, Demand> demands() {
        Map<BitSet, Demand> demands = new LinkedHashMap<>();
        for (int index = 0; index < instance.size(); index++) {
            Task task = instance.tasks().get(index);
            Job job = task.job();
            for (int step = 0; step < job.steps(); step++) {
                long seconds = job.exit(step) - job.entry(step);
                if (seconds > 0) {
                    Demand demand = demands.computeIfAbsent(task.step(step).machines(), unseen -> new Demand());
                    demand.pieces.add(new Piece(index, soonestStarts[index][step], seconds, task.tail(step)));
                    demand.stages.set(job.stage(step));
                    demand.seconds += (double) seconds;
                }
            }
        }
        return demands;
    }

    /** Each stage's machines, all machines, and each set that operations name, the most loaded of those first. */
    private Set<BitSet> groups(Map<BitSet, Demand> demands) {
        Map<Integer, BitSet> byStage = new TreeMap<>();
        BitSet all = new BitSet();
        demands.forEach((machines, demand) -> {
            demand.stages.stream()
                    .forEach(stage -> byStage.computeIfAbsent(stage, unseen -> new BitSet())
                            .or(machines));
            all.or(machines);
        });
        Set<BitSet> groups = new LinkedHashSet<>(byStage.values());
        demands.entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        named -> -named.getValue().seconds / named.getKey().cardinality()))
                .forEach(named -> groups.add(named.getKey()));
        groups.add(all);
        return groups;
    }

    private FluidQueue queue(BitSet group, Map<BitSet, Demand> demands) {
        List<Piece> pieces = new ArrayList<>();
        BitSet stages = new BitSet();
        demands.forEach((machines, demand) -> {
            if (machines.stream().allMatch(group::get)) {
                pieces.addAll(demand.pieces);
                stages.or(demand.stages);
            }
        });
        Shop shop = instance.fixed().shop().shop();
        String stage = stages.cardinality() == 1 ? shop.equipment().stages().get(stages.nextSetBit(0)) : null;
        List<Supply.Source> sources = new ArrayList<>();
        group.stream()
                .forEach(machine -> sources.add(Supply.during(
                        shop.calendars()
                                .of(
                                        stage,
                                        shop.equipment().machines().get(machine).name()),
                        new Unbooked(instance.fixed(), machine))));
        return new FluidQueue(pieces, new Supply(sources));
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
}
