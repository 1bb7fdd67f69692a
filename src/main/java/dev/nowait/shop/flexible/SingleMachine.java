package dev.nowait.shop.flexible;

import dev.nowait.shop.Calendar;
import dev.nowait.shop.Job;
import java.util.Arrays;

/** The agenda of a machine that holds one operation at a time, in order. */
class SingleMachine extends Agenda {
    long[] starts = new long[8];
    long[] ends = new long[8];
    int size;

    @Override
    void find(Service service, Job job, long from, long seconds, int places, long giveUp, Gap gap) {
        for (int next = firstAtLeast(starts, gap.cursor, size, from + seconds); places == 1 && next <= size; next++) {
            long free = next == 0 ? 0 : ends[next - 1];
            long until = next == size ? Job.NEVER : starts[next];
            if (until - free >= seconds && fitsBefore(next, service, job, from, seconds, giveUp, gap)) {
                return;
            }
        }
        gap.setNone();
    }

    /** Sets the gap if the work fits directly before this booking. */
    boolean fitsBefore(int next, Service service, Job job, long from, long seconds, long giveUp, Gap gap) {
        long free = next == 0 ? 0 : ends[next - 1];
        long until = next == size ? Job.NEVER : starts[next];
        return fitsBetween(next, service.calendar(), Math.max(from, free), 0, seconds, until, giveUp, gap);
    }

    final boolean fitsBetween(
            int next, Calendar calendar, long from, long changeover, long seconds, long to, long giveUp, Gap gap) {
        long start = from;
        long until = to;
        if (!calendar.isEmpty()) {
            start = clearOf(calendar, from, changeover, seconds, Math.min(giveUp, to - seconds));
            until = start > giveUp || start + seconds > to ? Long.MIN_VALUE : Math.min(to, calendar.nextStop(start));
        }
        if (start + seconds > until) {
            return false;
        }
        gap.set(start, until, next == 0 ? 0 : ends[next - 1], next);
        return true;
    }

    @Override
    void add(Service service, int owner, int family, long start, long end) {
        insert(start, end);
    }

    /** Gives the new booking's index. */
    final int insert(long start, long end) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
        }
        int index = size++;
        for (; index > 0 && (starts[index - 1] > start || ends[index - 1] > end); index--) {
            starts[index] = starts[index - 1];
            ends[index] = ends[index - 1];
        }
        starts[index] = start;
        ends[index] = end;
        return index;
    }

    @Override
    void remove(long start, long end) {
        delete(indexOf(start, end));
    }

    final int indexOf(long start, long end) {
        int index = size > 0 && starts[size - 1] == start && ends[size - 1] > start
                ? size - 1
                : firstAtLeast(starts, 0, size, start);
        while (ends[index] != end) {
            index += ends[index] < end ? 1 : -1;
        }
        return index;
    }

    final void delete(int index) {
        size--;
        for (int moved = index; moved < size; moved++) {
            starts[moved] = starts[moved + 1];
            ends[moved] = ends[moved + 1];
        }
    }

    @Override
    void copyFrom(Agenda other) {
        SingleMachine source = (SingleMachine) other;
        size = source.size;
        if (starts.length < size) {
            starts = new long[source.starts.length];
            ends = new long[starts.length];
        }
        System.arraycopy(source.starts, 0, starts, 0, size);
        System.arraycopy(source.ends, 0, ends, 0, size);
    }

    @Override
    int freePlaces(long time) {
        int next = firstAtLeast(ends, 0, size, time + 1);
        return next < size && starts[next] <= time ? 0 : 1;
    }

    @Override
    long nextChange(long time) {
        int next = firstAtLeast(ends, 0, size, time + 1);
        return next == size ? Job.NEVER : starts[next] <= time ? ends[next] : starts[next];
    }

    @Override
    void forgetBefore(long time) {
        int count = 0;
        while (count + 1 < size && ends[count + 1] < time) {
            count++;
        }
        if (count > 0) {
            drop(count);
        }
    }

    void drop(int count) {
        size -= count;
        System.arraycopy(starts, count, starts, 0, size);
        System.arraycopy(ends, count, ends, 0, size);
    }
}
