package dev.nowait.shop.flexible;

import dev.nowait.shop.Job;
import dev.nowait.shop.Load;

/** The agenda of a machine that holds several operations at a time. */
final class Room extends Agenda {
    final int capacity;

    /** Whether it could hold all the work at once, so that none needs counting. */
    boolean ample;

    private final Load load = new Load();

    Room(int capacity) {
        this.capacity = capacity;
    }

    @Override
    void find(Service service, Job job, long from, long seconds, int places, long giveUp, Gap gap) {
        int most = capacity - places;
        for (long start = from; (most >= 0 || seconds == 0) && start <= giveUp; ) {
            start = clearOf(service.calendar(), start, 0, seconds, giveUp);
            long until = load.firstAbove(most, start, service.calendar().nextStop(start));
            if (start + seconds <= until && start <= giveUp) {
                gap.set(start, until, start, 0);
                return;
            }
            start = load.firstAtMost(Math.max(0, most), Math.max(start, until));
        }
        gap.setNone();
    }

    @Override
    void add(Service service, int owner, int family, long start, long end) {
        load.change(start, end, ample ? 0 : 1);
    }

    @Override
    void remove(long start, long end) {
        load.change(start, end, ample ? 0 : -1);
    }

    @Override
    void copyFrom(Agenda other) {
        Room source = (Room) other;
        ample = source.ample;
        load.copyFrom(source.load);
    }

    @Override
    int freePlaces(long time) {
        return Math.max(0, capacity - load.at(time));
    }

    @Override
    long nextChange(long time) {
        return load.nextChange(time);
    }

    @Override
    void forgetBefore(long time) {
        load.forgetBefore(time);
    }
}
