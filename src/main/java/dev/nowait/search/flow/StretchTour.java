package dev.nowait.search.flow;

import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;

/**
 * A sequence timed by the full rules, for lines on which releases, nights or skipped stages shape the plan.
 *
 * <p>A <em>stretch</em> is a run of jobs that follow each other closely; it ends where a job has to wait for its release
 * or for the morning. A change moves the rest of its stretch as a whole, and mostly nothing after that. So a move can be
 * estimated in constant time, and timing it ends where the floor is as it was. Jobs stand at positions 1 to
 * {@link #size}, with the depot on either side. Not thread-safe.
 */
final class StretchTour {
    final int size;
    final int[] nodes;
    final int[] positions;

    /** The guide's cost of the sequence. */
    double cost;

    /** The part of it that is the real jobs' tardiness. */
    double tardiness;

    private final int real;
    final Job[] jobs;
    private final Guide guide;
    private final Floor base;
    private final Floor trial;
    private final int[] spare;

    // By node.
    private final Floor[] floorsAfter;
    final long[] starts;
    final long[] releases;
    final long[] lengths;
    final double[] costs;

    /** How soon after its predecessor a node could start, but for its release and the calendar. */
    final long[] gaps;

    // By position: the last one of its stretch, and what a second's delay from there to that one would cost.
    final int[] stretchEnds;
    final double[] ratesToEnd;

    /** For the last job of a stretch, how much later it could start without delaying the next. */
    final long[] room;

    private int lastChanged;

    StretchTour(Guide guide) {
        Instance instance = guide.nights.instance();
        real = guide.nights.realJobs();
        this.guide = guide;
        size = instance.size();
        jobs = instance.jobs().toArray(new Job[0]);
        base = instance.floor();
        trial = base.copy();
        nodes = new int[size + 2];
        spare = new int[size + 2];
        positions = new int[size + 1];
        floorsAfter = new Floor[size + 1];
        starts = new long[size + 1];
        releases = new long[size + 1];
        lengths = new long[size + 1];
        gaps = new long[size + 1];
        costs = new double[size + 1];
        stretchEnds = new int[size + 2];
        ratesToEnd = new double[size + 3];
        room = new long[size + 2];
        nodes[0] = size;
        nodes[size + 1] = size;
        for (int job = 0; job < size; job++) {
            floorsAfter[job] = base.copy();
            releases[job] = jobs[job].release();
            lengths[job] = jobs[job].length();
        }
        floorsAfter[size] = base;
    }

    void load(int[] sequence) {
        System.arraycopy(sequence, 0, nodes, 1, size);
        trial.copyFrom(base);
        cost = 0;
        double late = 0;
        for (int position = 1; position <= size + 1; position++) {
            int node = nodes[position];
            positions[node] = position;
            gaps[node] = closeBehind(node) - startAt(position - 1);
            record(node, place(node));
            cost += costs[node];
            late += node < real ? guide.tardiness(node, starts[node]) : 0;
        }
        tardiness = late;
        findStretches(1, size + 1);
    }

    private long place(int node) {
        return node < size ? trial.place(jobs[node]) : trial.lastFreeAt();
    }

    /** Whether no night begins late, so that the real rules give the jobs these times or better. */
    boolean keepsItsNights() {
        for (int night = real; night < size; night++) {
            if (isLate(night)) {
                return false;
            }
        }
        return true;
    }

    boolean isLate(int night) {
        return starts[night] > releases[night];
    }

    /** When the last real job ends. */
    long end() {
        int position = size;
        while (nodes[position] >= real) {
            position--;
        }
        return floorsAfter[nodes[position]].lastFreeAt();
    }

    long startAt(int position) {
        return position == 0 ? 0 : starts[nodes[position]];
    }

    /** What the move would change, by the full rules. */
    double price(Swap swap) {
        return retime(swap, false);
    }

    /** Writes the real jobs in the order that the move would give. */
    void preview(Swap swap, int[] sequence) {
        System.arraycopy(nodes, 0, spare, 0, nodes.length);
        swap.apply(nodes, spare);
        copyRealJobs(spare, sequence);
    }

    void copyTo(int[] sequence) {
        copyRealJobs(nodes, sequence);
    }

    private void copyRealJobs(int[] from, int[] sequence) {
        for (int position = 1, count = 0; count < real; position++) {
            sequence[count] = from[position];
            count += from[position] < real ? 1 : 0;
        }
    }

    private double retime(Swap swap, boolean keep) {
        trial.copyFrom(floorsAfter[nodes[swap.x - 1]]);
        lastChanged = swap.rest;
        double change = 0;
        long before = startAt(swap.x - 1);
        for (int part = 0; part < 4; part++) {
            int last = swap.parts[2 * part + 1] - 1;
            for (int position = swap.parts[2 * part]; position <= last; position++) {
                int node = nodes[position];
                if (keep) {
                    gaps[node] = closeBehind(node) - before;
                }
                long start = place(node);
                before = start;
                lastChanged = Math.max(lastChanged, position);
                if (start == starts[node] && node < size && trial.isLike(floorsAfter[node])) {
                    trial.copyFrom(floorsAfter[nodes[Math.min(last, size)]]);
                    before = starts[nodes[Math.min(last, size)]];
                    break;
                }
                change += guide.cost(node, start) - costs[node];
                if (keep) {
                    record(node, start);
                }
            }
        }
        return change;
    }

    private void record(int node, long start) {
        tardiness += node < real ? guide.tardiness(node, start) - guide.tardiness(node, starts[node]) : 0;
        starts[node] = start;
        costs[node] = guide.cost(node, start);
        if (node < size) {
            floorsAfter[node].copyFrom(trial);
        }
    }

    private long closeBehind(int node) {
        return node < size ? trial.startIgnoringCalendar(jobs[node]) : trial.lastFreeAt();
    }

    void apply(Swap swap) {
        cost += retime(swap, true);
        swap.apply(nodes, spare);
        for (int position = swap.x; position < swap.rest; position++) {
            nodes[position] = spare[position];
            positions[nodes[position]] = position;
        }
        findStretches(swap.x, lastChanged);
    }

    /** Brings the stretches up to date after a change between two positions. */
    private void findStretches(int from, int to) {
        for (int position = to; position >= 1; position--) {
            int node = nodes[position];
            boolean ends = position > size || (position < size && waits(position + 1));
            if (ends && position < from - 1) {
                return;
            }
            stretchEnds[position] = ends ? position : stretchEnds[position + 1];
            ratesToEnd[position] = guide.rate(node, starts[node]) + (ends ? 0 : ratesToEnd[position + 1]);
            if (ends && position < size) {
                room[position] = starts[nodes[position + 1]] - starts[node] - gaps[nodes[position + 1]];
            }
        }
    }

    /** Whether a job starts so much later than its predecessor allows that a small shift of that one would not reach it. */
    private boolean waits(int position) {
        return starts[nodes[position]] - starts[nodes[position - 1]] - gaps[nodes[position]] > guide.pause;
    }
}
