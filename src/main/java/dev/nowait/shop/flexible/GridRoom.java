package dev.nowait.shop.flexible;

import dev.nowait.shop.Calendar;
import dev.nowait.shop.Job;

/**
 * A room whose load is counted for each tick of a clock, such as each minute, with a bit for each tick in which it is
 * full. That is far quicker than a {@link Room}. Work takes up every tick that it touches, and past the last tick none
 * is counted, so it serves only a search whose plans are checked.
 */
final class GridRoom extends Agenda {
    private final int capacity;
    private final long tick;
    private final long horizon;
    private final long reciprocal;
    private final short[] loads;
    private final long[] full;

    GridRoom(int capacity, long tick, int ticks) {
        this.capacity = capacity;
        this.tick = tick;
        horizon = ticks * tick;
        reciprocal = (1L << 48) / tick + 1;
        loads = new short[ticks];
        full = new long[ticks / Long.SIZE + 2];
    }

    GridRoom emptyCopy() {
        return new GridRoom(capacity, tick, loads.length);
    }

    @Override
    void find(Service service, Job job, long from, long seconds, int places, long giveUp, Gap gap) {
        Calendar calendar = service.calendar();
        long start = from;
        while (places <= capacity && start <= giveUp) {
            start = calendar.isEmpty() ? start : clearOf(calendar, start, 0, seconds, giveUp);
            int blocked = places == 1
                    ? nextFull(tickOf(start))
                    : nextAbove(tickOf(start), tickOf(start + seconds - 1), capacity - places);
            long until = blocked == loads.length ? Job.NEVER : blocked * tick;
            if (start + seconds <= until && start <= giveUp) {
                gap.set(start, calendar.isEmpty() ? until : Math.min(until, calendar.nextStop(start)), start, 0);
                return;
            }
            start = Math.max(start, nextFree(blocked + 1) * tick);
        }
        gap.setNone();
    }

    /** Divides by multiplying, which errs only for ticks of days, and then by one. */
    private int tickOf(long time) {
        return time >= horizon ? loads.length : (int) ((time * reciprocal) >> 48);
    }

    private int nextFull(int from) {
        int word = from >>> 6;
        long bits = full[word] & -1L << from;
        while (bits == 0 && word + 1 < full.length) {
            bits = full[++word];
        }
        return bits == 0 ? loads.length : word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }

    private int nextFree(int from) {
        int word = from >>> 6;
        long bits = ~full[word] & -1L << from;
        while (bits == 0) {
            bits = ~full[++word];
        }
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }

    private int nextAbove(int from, int last, int load) {
        int index = from;
        while (index < loads.length && index <= last && loads[index] <= load) {
            index++;
        }
        return index;
    }

    @Override
    void add(Service service, int owner, int family, long start, long end) {
        change(start, end, 1);
    }

    @Override
    void remove(long start, long end) {
        change(start, end, -1);
    }

    private void change(long start, long end, int amount) {
        int last = Math.min(loads.length - 1, tickOf(end - 1));
        for (int index = tickOf(start); index <= last; ) {
            int word = index >>> 6;
            long bits = full[word];
            for (int stop = Math.min(last, index | 63); index <= stop; index++) {
                int load = loads[index] + amount;
                loads[index] = (short) load;
                bits = (bits & ~(1L << index)) | (long) ((capacity - 1 - load) >>> 31) << index;
            }
            full[word] = bits;
        }
    }

    @Override
    void copyFrom(Agenda other) {
        GridRoom source = (GridRoom) other;
        System.arraycopy(source.loads, 0, loads, 0, loads.length);
        System.arraycopy(source.full, 0, full, 0, full.length);
    }

    @Override
    int freePlaces(long time) {
        return tickOf(time) == loads.length ? capacity : Math.max(0, capacity - loads[tickOf(time)]);
    }

    @Override
    long nextChange(long time) {
        return tickOf(time) == loads.length ? Job.NEVER : (tickOf(time) + 1) * tick;
    }
}
