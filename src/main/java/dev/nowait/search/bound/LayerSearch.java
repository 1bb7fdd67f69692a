package dev.nowait.search.bound;

import dev.nowait.search.flow.Delays;
import dev.nowait.search.flow.FlowProblem;
import dev.nowait.search.flow.Twins;
import dev.nowait.search.run.Budget.Allowance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming for the least sum of weighted starts. It extends partial sequences one job at a time and cuts
 * those that the relaxation shows cannot beat a known sum. While no layer outgrows the width this is an exact search;
 * past that it is a beam search, whose bound is the lowest estimate that it dropped. Twins are only taken in their
 * order of arrival, since any other order costs the same.
 */
final class LayerSearch {

    private final Delays delays;
    private final PathRelaxation relaxation;
    private final int[] weights;
    private final Twins twins;
    private final int leastWeight;
    private final int size;
    private final int[] row;

    /**
     * @param bound no sequence has a lower sum
     * @param sequence the best found below the known sum, if any
     * @param exact whether no state was dropped for lack of room
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and handed over once.
    record Result(long bound, int @Nullable [] sequence, boolean exact) {}

    LayerSearch(FlowProblem problem, PathRelaxation relaxation) {
        this.relaxation = relaxation;
        delays = problem.delays();
        twins = problem.twins();
        size = problem.size();
        weights = new int[size];
        int least = Integer.MAX_VALUE;
        for (int job = 0; job < size; job++) {
            weights[job] = problem.instance().jobs().get(job).weight();
            least = Math.min(least, weights[job]);
        }
        leastWeight = least;
        row = new int[delays.nodes];
    }

    int leastWeight() {
        return leastWeight;
    }

    /** Two layers, and the links back if there is room for them. */
    long bytes(int width) {
        return 2 * Layer.bytesPerUnitOfWidth(size) * width
                + (keepsLinks(width) ? (long) Integer.BYTES * size * width : 0);
    }

    int mostWidth() {
        return (int) (Certifier.MOST_PROOF_BYTES / (2 * Layer.bytesPerUnitOfWidth(size)));
    }

    /** With no link back from each state a search can be twice as wide. It then gives a bound, but no sequence. */
    private boolean keepsLinks(int width) {
        return (2 * Layer.bytesPerUnitOfWidth(size) + (long) Integer.BYTES * size) * width
                <= Certifier.MOST_PROOF_BYTES;
    }

    /** Gives null if the allowance ends first. The relaxation must have been solved. */
    @Nullable
    Result run(int width, long known, Allowance allowance) {
        Layer current = new Layer(width, size);
        Layer next = new Layer(width, size);
        current.lasts[current.count++] = delays.depot;
        int[][] links = new int[size][];
        long bound = known;
        for (int placed = 0; placed < size && current.count > 0; placed++) {
            next.reset(known);
            for (int state = 0; state < current.count; state++) {
                if (!allowance.spend(100 + 8L * (size - placed))) {
                    return null;
                }
                expand(current, state, size - placed - 1, next);
            }
            next.trim();
            bound = Math.min(bound, next.cutoff);
            links[placed] = keepsLinks(width) ? linksOf(next) : new int[0];
            Layer done = current;
            current = next;
            next = done;
        }
        return finish(current, links, bound, bound == known);
    }

    private void expand(Layer layer, int state, int toGo, Layer next) {
        long weight = 0;
        long rewards = 0;
        int open = 0;
        for (int word = 0; word < layer.words; word++) {
            for (long bits = ~layer.sets[state * layer.words + word]; bits != 0; bits &= bits - 1) {
                int job = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                if (job >= size) {
                    break;
                }
                weight += weights[job];
                rewards += relaxation.reward(job);
                if (twins.earlier(job) == Twins.NONE || layer.holds(state, twins.earlier(job))) {
                    row[open++] = job;
                }
            }
        }
        int last = layer.lasts[state];
        for (int index = 0; index < open; index++) {
            int job = row[index];
            long cost = layer.costs[state] + weight * delays.between(last, job);
            long othersRewards = rewards - relaxation.reward(job);
            long estimate = cost + rest(relaxation.costToGo(toGo, job) + othersRewards);
            if (estimate < next.cutoff && toGo > 0 && layer.holds(state, relaxation.favourite(toGo, job))) {
                estimate = cost + rest(relaxation.secondCostToGo(toGo, job) + othersRewards);
            }
            if (estimate < next.cutoff) {
                next.add(layer, state, job, cost, estimate);
            }
        }
    }

    private long rest(long units) {
        return leastWeight * relaxation.seconds(units);
    }

    private int[] linksOf(Layer layer) {
        int[] links = Arrays.copyOf(layer.parents, layer.count);
        for (int state = 0; state < links.length; state++) {
            links[state] = links[state] * size + layer.lasts[state];
        }
        return links;
    }

    private Result finish(Layer complete, int[][] links, long bound, boolean exact) {
        if (complete.count == 0) {
            return new Result(bound, null, exact);
        }
        int state = 0;
        for (int other = 1; other < complete.count; other++) {
            state = complete.costs[other] < complete.costs[state] ? other : state;
        }
        long lowest = complete.costs[state];
        if (links[0].length == 0) {
            return new Result(Math.min(bound, lowest), null, exact);
        }
        int[] sequence = new int[size];
        for (int position = size - 1; position >= 0; position--) {
            sequence[position] = links[position][state] % size;
            state = links[position][state] / size;
        }
        return new Result(Math.min(bound, lowest), sequence, exact);
    }
}
