package dev.nowait.shop;

import java.util.ArrayList;
import java.util.List;

/**
 * An instance in which each stop of the whole line, such as a night, is one more job: it takes all stages at once, and
 * is released and due at the stop's own times. A day that is a minute too long then makes its night a minute late.
 * By the real rules its last order would go to the next morning, and push one out of every day after that.
 *
 * @param instance has the real jobs first, under their own numbers
 */
public record Nights(Instance instance, int realJobs) {

    /** With the stops that begin before the horizon; with none if they are too many for the jobs. */
    public static Nights of(Instance real, long horizon) {
        Shop shop = real.floor().shop();
        Calendar calendar = shop.calendars().of(null, null);
        List<Job> jobs = new ArrayList<>(real.jobs());
        for (long time = 0; calendar.nextStop(time) < horizon; time = calendar.nextResumption(time)) {
            if (jobs.size() > real.size() * 3 / 2) {
                return new Nights(real, real.size());
            }
            jobs.add(Job.closing(shop.stages(), Math.max(0, calendar.nextStop(time)), calendar.nextResumption(time)));
        }
        if (jobs.size() == real.size()) {
            return new Nights(real, real.size());
        }
        Floor floor = new Floor(shop.withoutStopsOfTheWholeLine());
        floor.copyFrom(real.floor());
        return new Nights(new Instance(floor, jobs, real.criterion()), real.size());
    }

    /** Writes a real sequence with each night before the first job that starts after it. */
    public void putIn(int[] sequence, Instance real, int[] withNights) {
        Floor floor = real.floor().copy();
        int night = realJobs;
        int count = 0;
        for (int job : sequence) {
            long start = floor.place(real.jobs().get(job));
            while (night < instance.size() && instance.jobs().get(night).due() <= start) {
                withNights[count++] = night++;
            }
            withNights[count++] = job;
        }
        while (night < instance.size()) {
            withNights[count++] = night++;
        }
    }
}
