package dev.nowait.search.flow;

import dev.nowait.shop.Job;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Groups the jobs that run alike, as the lots of one product do, into kinds. Immutable. */
public final class Twins {
    public static final int NONE = -1;

    private final int[] earlier;
    private final int[] kinds;
    private final int[] counts;
    private int kindCount;

    Twins(List<Job> jobs) {
        earlier = new int[jobs.size()];
        kinds = new int[jobs.size() + 1];
        counts = new int[jobs.size()];
        Map<Long, List<Integer>> latestOfEachKind = new HashMap<>();
        for (int index = 0; index < jobs.size(); index++) {
            Job job = jobs.get(index);
            List<Integer> candidates = latestOfEachKind.computeIfAbsent(hash(job), unseen -> new ArrayList<>());
            earlier[index] = NONE;
            for (int slot = 0; slot < candidates.size() && earlier[index] == NONE; slot++) {
                if (job.runsLike(jobs.get(candidates.get(slot)))) {
                    earlier[index] = candidates.set(slot, index);
                }
            }
            if (earlier[index] == NONE) {
                candidates.add(index);
            }
            kinds[index] = earlier[index] == NONE ? kindCount++ : kinds[earlier[index]];
            counts[kinds[index]]++;
        }
        kinds[jobs.size()] = NONE;
    }

    private static long hash(Job job) {
        long hash = (job.release() * 1_009 + job.family()) * 1_009 + job.weight();
        for (int step = 0; step < job.steps(); step++) {
            hash = ((hash * 101 + job.stage(step)) * 1_000_003 + job.entry(step)) * 1_000_003 + job.exit(step);
        }
        return hash * 1_009 + job.length();
    }

    /** The job's twin that arrived last before it, or {@link #NONE}. */
    public int earlier(int job) {
        return earlier[job];
    }

    int kind(int node) {
        return kinds[node];
    }

    int kinds() {
        return kindCount;
    }

    /** How many successors every node can list if it takes at most so many of each kind. */
    int choices(int ofEachKind) {
        int choices = 0;
        for (int count : counts) {
            choices += Math.min(count, ofEachKind);
        }
        return choices;
    }
}
