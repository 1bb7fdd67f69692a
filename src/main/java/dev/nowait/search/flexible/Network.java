package dev.nowait.search.flexible;

import dev.nowait.shop.Job;
import dev.nowait.shop.Lag;
import dev.nowait.shop.Shop;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.GapFinder;
import dev.nowait.shop.flexible.Service;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The earliest times that some {@link Sequences} allow. Point {@code 2 * operation} is an operation's start, and the next
 * one its end. A point that is raised pushes on all that must follow it. Not thread-safe.
 */
final class Network {
    /** A network with no cycle settles long before each point has been raised so often. */
    private static final int MOST_RAISES = 40;

    final long[] times;
    /** By how much the deadlines have been brought forward. */
    long haste;

    private final Sequences order;
    /** For each point, its lags: pairs of another point and the least time from the first of the two to the second. */
    private final long[][] lagsFrom;

    private final long[][] lagsInto;
    private final long[] latest;
    /** Null if no stop, fixed work or earlier family can be in the way. */
    private final @Nullable GapFinder fixed;

    private final int[] queue;
    private final boolean[] queued;
    private int head;
    private int tail;
    /** The point from which the present push began. If that is raised, the sequences form a cycle. */
    private int source;

    private boolean broken;
    /** Pairs of a point and the time that it had. */
    private long[] trail = new long[1024];

    private int trailSize;

    Network(FlexibleInstance instance, Sequences order) {
        this.order = order;
        Shop shop = instance.shop();
        boolean clear = !shop.hasStops()
                && shop.changeovers().longest() == 0
                && instance.fixed().isEmpty();
        fixed = clear ? null : new GapFinder(instance.fixed());
        times = new long[2 * order.operations];
        latest = new long[times.length];
        lagsFrom = new long[times.length][0];
        lagsInto = new long[times.length][0];
        queue = new int[2 * Integer.highestOneBit(times.length + 1)];
        queued = new boolean[times.length];
        for (int operation = 0; operation < order.operations; operation++) {
            int step = order.stepOf(operation);
            for (Lag lag : order.task(operation).job().routing().lags(step)) {
                int origin = 2 * (operation - step + lag.step()) + (lag.fromEnd() ? 1 : 0);
                addLag(origin, 2 * operation, lag.least());
                addLag(2 * operation, origin, -lag.most());
            }
        }
    }

    private void addLag(int from, int to, long least) {
        lagsFrom[from] = withPair(lagsFrom[from], to, least);
        lagsInto[to] = withPair(lagsInto[to], from, least);
    }

    private static long[] withPair(long[] pairs, int point, long least) {
        long[] longer = Arrays.copyOf(pairs, pairs.length + 2);
        longer[pairs.length] = point;
        longer[pairs.length + 1] = least;
        return longer;
    }

    /** Of an operation, or of a lane's head. */
    long endOf(int operation) {
        return order.isOperation(operation) ? times[2 * operation + 1] : 0;
    }

    /** Any later start would make a job miss its deadline. */
    long latestStart(int operation) {
        return latest[2 * operation] - haste;
    }

    /** Times all points afresh, and lifts the deadlines. False if the sequences contradict each other. */
    boolean retime(int[] jobsByStart) {
        Arrays.fill(latest, Job.NEVER - 1);
        haste = trailSize = 0;
        for (int job : jobsByStart) {
            for (int point = 2 * order.firstOperation[job]; point < 2 * order.firstOperation[job + 1]; point++) {
                times[point] = order.task(point / 2).job().release();
                enqueue(point);
            }
        }
        return settle(Sequences.NONE);
    }

    /** The sequences must have been timed. Stops and fixed work are left out, which only makes the limits lenient. */
    void setDeadlines(int[] jobsByStart, long[] deadlines) {
        haste = 0;
        for (int place = jobsByStart.length - 1; place >= 0; place--) {
            int job = jobsByStart[place];
            for (int point = 2 * order.firstOperation[job + 1] - 1; point >= 2 * order.firstOperation[job]; point--) {
                latest[point] = deadlines[job] - order.task(point / 2).tail(order.stepOf(point / 2));
                enqueue(point);
            }
        }
        while (head != tail) {
            int point = dequeue();
            int operation = point / 2;
            long time = latest[point];
            lower(point ^ 1, point % 2 == 0 ? time + order.longest[operation] : time - order.seconds[operation]);
            if (point % 2 == 0 && order.isOperation(order.previous[operation])) {
                lower(2 * order.previous[operation] + 1, time - order.gaps[operation]);
            }
            long[] lags = lagsInto[point];
            for (int index = 0; index < lags.length; index += 2) {
                lower((int) lags[index], time - lags[index + 1]);
            }
        }
    }

    private void lower(int point, long time) {
        if (time < latest[point]) {
            latest[point] = time;
            enqueue(point);
        }
    }

    /** Links an operation, and pushes all else on. False if that forms a cycle or misses a deadline. */
    boolean insert(int operation, int choice, int lane, int before) {
        int after = order.next[before];
        order.link(operation, choice, lane, before);
        order.next[operation] = Sequences.NONE;
        enqueue(2 * operation);
        enqueue(2 * operation + 1);
        int from = order.isOperation(before) ? 2 * before + 1 : Sequences.NONE;
        if (from != Sequences.NONE) {
            enqueue(from);
        }
        boolean sound = settle(from);
        order.next[operation] = after;
        if (sound && after != Sequences.NONE) {
            enqueue(2 * operation + 1);
            enqueue(2 * after + 1);
            sound = settle(2 * operation + 1);
        }
        return sound;
    }

    int mark() {
        return trailSize;
    }

    /** Gives the points the times that they had at a mark. */
    void undo(int mark) {
        for (; trailSize > mark; trailSize -= 2) {
            times[(int) trail[trailSize - 2]] = trail[trailSize - 1];
        }
    }

    private boolean settle(int from) {
        source = from;
        broken = false;
        for (int left = MOST_RAISES * times.length; head != tail; left--) {
            int point = dequeue();
            broken |= left < 0;
            if (!broken) {
                pushFrom(point);
            }
        }
        return !broken;
    }

    private void pushFrom(int point) {
        int operation = point >> 1;
        boolean isStart = (point & 1) == 0;
        long time = times[point];
        raise(point ^ 1, isStart ? time + order.seconds[operation] : time - order.longest[operation]);
        int after = order.next[operation];
        if (!isStart && after != Sequences.NONE) {
            raise(2 * after, time + order.gaps[after]);
        }
        long[] lags = lagsFrom[point];
        for (int index = 0; index < lags.length; index += 2) {
            raise((int) lags[index], time + lags[index + 1]);
        }
        if (fixed != null && order.lanes[operation] != Sequences.NONE) {
            raise(2 * operation, clearStart(fixed, operation));
        }
    }

    /** The second lane of a room is used only while fixed work leaves two places, and so on. */
    private long clearStart(GapFinder gaps, int operation) {
        Service service = order.service(operation);
        int places = 1 + order.lanes[operation] - order.firstLane[service.machine()];
        long start = gaps.earliestStart(
                order.task(operation),
                order.stepOf(operation),
                order.choices[operation],
                places,
                times[2 * operation],
                times[2 * operation + 1]);
        return start == Job.NEVER ? start : start + service.calendar().clearance(start - order.gaps[operation], start);
    }

    private void raise(int point, long time) {
        if (time <= times[point]) {
            return;
        }
        broken |= point == source || time > latest[point] - haste;
        trail = trailSize < trail.length ? trail : Arrays.copyOf(trail, 2 * trailSize);
        trail[trailSize++] = point;
        trail[trailSize++] = times[point];
        times[point] = time;
        enqueue(point);
    }

    private void enqueue(int point) {
        if (!queued[point]) {
            queued[point] = true;
            queue[tail] = point;
            tail = (tail + 1) & (queue.length - 1);
        }
    }

    private int dequeue() {
        int point = queue[head];
        head = (head + 1) & (queue.length - 1);
        queued[point] = false;
        return point;
    }
}
