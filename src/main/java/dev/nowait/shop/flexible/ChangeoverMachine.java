package dev.nowait.shop.flexible;

import dev.nowait.shop.Changeovers;
import dev.nowait.shop.Job;
import java.util.Arrays;

/** A single machine with changeovers. Work fits in a gap only with its own, and with the one that its follower then needs. */
final class ChangeoverMachine extends SingleMachine {
    /** As the last family: whichever makes each changeover longest. */
    static final int WORST_FAMILY = -2;

    int lastFamily = Changeovers.UNUSED;

    private final Changeovers changeovers;
    private Service[] services = new Service[8];
    private Job[] jobs = new Job[8];

    /** The starts of bookings whose predecessors were removed. */
    private long[] exposed = new long[8];

    private int exposedCount;

    ChangeoverMachine(Changeovers changeovers) {
        this.changeovers = changeovers;
    }

    @Override
    boolean fitsBefore(int next, Service service, Job job, long from, long seconds, long giveUp, Gap gap) {
        long until = Job.NEVER;
        if (next < size) {
            long following = changeovers.seconds(services[next].stage(), job.family(), jobs[next].family());
            if (!isClear(next, following)) {
                return false;
            }
            until = starts[next] - Math.max(following, spacing(next, seconds));
        }
        long own = changeoverBefore(next, service, job);
        long free = next == 0 ? own : ends[next - 1] + Math.max(own, spacing(next - 1, seconds));
        return fitsBetween(next, service.calendar(), Math.max(from, free), own, seconds, until, giveUp, gap);
    }

    /** Two operations of no length are kept a second apart, or a schedule could not say which came first. */
    private long spacing(int neighbour, long seconds) {
        return seconds == 0 && starts[neighbour] == ends[neighbour] ? 1 : 0;
    }

    private long changeoverBefore(int index, Service service, Job job) {
        if (index > 0) {
            return jobs[index - 1] == job
                    ? 0
                    : changeovers.seconds(service.stage(), jobs[index - 1].family(), job.family());
        }
        return lastFamily == WORST_FAMILY
                ? changeovers.longestInto(service.stage(), job.family())
                : changeovers.seconds(service.stage(), lastFamily, job.family());
    }

    private boolean isClear(int index, long changeover) {
        return changeover == 0 || services[index].calendar().clearance(starts[index] - changeover, starts[index]) == 0;
    }

    @Override
    void add(Service service, Job job, long start, long end) {
        int index = insert(start, end);
        if (jobs.length < size) {
            jobs = Arrays.copyOf(jobs, 2 * size);
            services = Arrays.copyOf(services, 2 * size);
        }
        System.arraycopy(jobs, index, jobs, index + 1, size - 1 - index);
        System.arraycopy(services, index, services, index + 1, size - 1 - index);
        jobs[index] = job;
        services[index] = service;
    }

    @Override
    void remove(Job job, long start, long end) {
        int index = indexOf(start, end);
        delete(index);
        System.arraycopy(jobs, index + 1, jobs, index, size - index);
        System.arraycopy(services, index + 1, services, index, size - index);
        if (index < size) {
            exposed = exposedCount < exposed.length ? exposed : Arrays.copyOf(exposed, 2 * exposedCount);
            exposed[exposedCount++] = starts[index];
        }
    }

    /** Two short changeovers by way of a third family may have stood where the direct one does not fit. */
    @Override
    boolean checkChangeovers() {
        boolean sound = true;
        while (exposedCount > 0) {
            long start = exposed[--exposedCount];
            for (int index = firstAtLeast(starts, 0, size, start); index < size && starts[index] == start; index++) {
                long needed = changeoverBefore(index, services[index], jobs[index]);
                sound &= start - needed >= (index == 0 ? 0 : ends[index - 1]) && isClear(index, needed);
                sound &= index == 0 || starts[index - 1] < ends[index] || jobs[index - 1] == jobs[index];
            }
        }
        return sound;
    }

    @Override
    void copyFrom(Bookings other) {
        super.copyFrom(other);
        if (other instanceof ChangeoverMachine source) {
            lastFamily = source.lastFamily;
            exposedCount = 0;
            if (jobs.length < size) {
                jobs = new Job[source.jobs.length];
                services = new Service[jobs.length];
            }
            System.arraycopy(source.jobs, 0, jobs, 0, size);
            System.arraycopy(source.services, 0, services, 0, size);
        }
    }
}
