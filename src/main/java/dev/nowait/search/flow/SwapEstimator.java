package dev.nowait.search.flow;

import dev.nowait.shop.Changeovers;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Job;

/** Guesses what a move would change from a tour's stretches, whose arrays it shares. Not thread-safe. */
final class SwapEstimator {
    private final StretchTour tour;
    private final Delays delays;
    private final Guide guide;
    private final Floor base;
    private final int size;
    private final int real;
    private final int[] nodes;
    private final Job[] jobs;
    private final long[] starts;
    private final long[] releases;
    private final long[] lengths;
    private final long[] gaps;
    private final double[] costs;
    private final int[] stretchEnds;
    private final double[] ratesToEnd;
    private final long[] room;
    private final double[] estimates = new double[4];

    SwapEstimator(StretchTour tour, Delays delays, Guide guide) {
        this.tour = tour;
        this.delays = delays;
        this.guide = guide;
        base = guide.nights.instance().floor();
        real = guide.nights.realJobs();
        size = tour.size;
        nodes = tour.nodes;
        jobs = tour.jobs;
        starts = tour.starts;
        releases = tour.releases;
        lengths = tour.lengths;
        gaps = tour.gaps;
        costs = tour.costs;
        stretchEnds = tour.stretchEnds;
        ratesToEnd = tour.ratesToEnd;
        room = tour.room;
    }

    /** A hopeful guess at what the move would change. */
    double estimate(Swap swap) {
        int before = nodes[swap.x - 1];
        long start = tour.startAt(swap.x - 1);
        double total = 0;
        for (int part = 0; part < 4; part++) {
            int first = swap.parts[2 * part];
            int last = swap.parts[2 * part + 1] - 1;
            double change = 0;
            if (first <= last) {
                int node = nodes[first];
                long old = starts[node];
                start = Math.max(releases[node], start + delay(before, node));

                long shift = start - old;
                change = guide.cost(node, start) - costs[node];
                int end = stretchEnds[first];
                if (last - first < 3 && (part & 1) == 0) {
                    for (int position = first + 1; position <= last; position++) {
                        int next = nodes[position];
                        start = Math.max(releases[next], start + gaps[next]);
                        change += guide.cost(next, start) - costs[next];
                    }
                } else if (last <= end) {
                    change += shift
                            * (ratesToEnd[first] - guide.rate(node, old) - (last < end ? ratesToEnd[last + 1] : 0));
                    start = starts[nodes[last]] + shift;
                } else {
                    change += shift * (ratesToEnd[first] - guide.rate(node, old));
                    if (shift > room[end]) {
                        int next = nodes[end + 1];
                        long pushed = shift - room[end];
                        change += guide.cost(next, starts[next] + pushed)
                                - costs[next]
                                + pushed * (ratesToEnd[end + 1] - guide.rate(next, starts[next]));
                    }
                    start = starts[nodes[last]];
                }
                before = nodes[last];
            }
            estimates[part] = change;
            total += change;
        }
        return total;
    }

    /**
     * A better guess, for a move that has just been estimated: each job follows the one before it, its release and the
     * calendar, but no job further back. Infinity once the change looks like passing the limit.
     */
    double forecast(Swap swap, double limit) {
        int before = nodes[swap.x - 1];
        long start = tour.startAt(swap.x - 1);
        long openUntil = Long.MIN_VALUE;
        double change = 0;
        double hope = estimates[0] + estimates[1] + estimates[2] + estimates[3];
        for (int part = 0; part < 4; part++) {
            hope -= estimates[part];
            int first = swap.parts[2 * part];
            int last = swap.parts[2 * part + 1] - 1;
            for (int position = first; position <= last; position++) {
                int node = nodes[position];
                start = Math.max(releases[node], start + (position == first ? delay(before, node) : gaps[node]));
                if (start + lengths[node] > openUntil && node < size) {
                    start = base.clearOfDowntimes(
                            jobs[node], start, before < size ? jobs[before].family() : Changeovers.UNUSED);
                    openUntil = base.shop().nextStop(start + lengths[node]);
                }
                long shift = start - starts[node];
                if (shift == 0) {
                    before = nodes[last];
                    start = starts[before];
                    break;
                }
                change += guide.cost(node, start) - costs[node];
                int end = stretchEnds[position];
                double ahead = position < last && position < end
                        ? shift * (ratesToEnd[position + 1] - (last < end ? ratesToEnd[last + 1] : 0))
                        : 0;
                if (change + ahead + hope > limit) {
                    return Double.POSITIVE_INFINITY;
                }
                before = node;
            }
        }
        return change;
    }

    private long delay(int from, int to) {
        if (from >= real && from < size) {
            return lengths[from];
        }
        return from == size && to >= real ? 0 : delays.between(Math.min(from, real), Math.min(to, real));
    }
}
