package dev.nowait.search;

import static dev.nowait.shop.Feature.CHANGEOVERS;
import static dev.nowait.shop.Feature.FLOWTIME;
import static dev.nowait.shop.Feature.MAKESPAN;
import static dev.nowait.shop.Feature.MOVE_COST;
import static dev.nowait.shop.Feature.OTHER_CRITERION;
import static dev.nowait.shop.Feature.STOPS;
import static dev.nowait.shop.Feature.TARDINESS;

import dev.nowait.shop.Feature;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Placement;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plans a flow line, on which a plan is a sequence with each job as early as it can be. */
final class FlowEngine implements Engine {
    @Override
    public Set<Feature> supports() {
        return Set.of(CHANGEOVERS, STOPS, FLOWTIME, MAKESPAN, TARDINESS, OTHER_CRITERION, MOVE_COST);
    }

    @Override
    public Solution solve(Problem problem, List<Job> jobs, @Nullable SearchOptions options, long startedNanos) {
        Instance instance = new Instance(new Floor(problem.fixed()), jobs, problem.goal());
        int[] firstCome = new int[jobs.size()];
        Arrays.setAll(firstCome, index -> index);
        long arrivalOrderValue = instance.cost(firstCome).value();
        List<Integer> previous = List.copyOf(problem.previous().keySet());
        SequenceSearch.Result result = options == null
                ? SequenceSearch.unsearched(instance, previous)
                : SequenceSearch.run(instance, previous, options, startedNanos);

        Map<Integer, Placement> placements = new LinkedHashMap<>();
        Floor floor = instance.floor().copy();
        for (int index : result.sequence()) {
            Job job = jobs.get(index);
            placements.put(index, job.routing().unhindered(floor.shop().planStart() + floor.place(job)));
        }
        Algorithm algorithm = options == null ? Algorithm.MEMETIC : options.algorithm();
        return new Solution(placements, result.lowerBound(), arrivalOrderValue, algorithm, result.generations());
    }
}
