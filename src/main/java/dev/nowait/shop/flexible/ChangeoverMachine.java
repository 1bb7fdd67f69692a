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
    private int[] owners = new int[8];
    private int[] families = new int[8];

    ChangeoverMachine(Changeovers changeovers) {
        this.changeovers = changeovers;
    }

    @Override
    boolean fitsBefore(int next, Service service, Job job, long from, long seconds, long giveUp, Gap gap) {
        long until = Job.NEVER;
        if (next < size) {
            long following = changeovers.seconds(services[next].stage(), job.family(), families[next]);
            if (!isClear(next, following)) {
                return false;
            }
            until = starts[next] - Math.max(following, spacing(next, seconds));
        }
        long own = changeoverBefore(next, service, job.family());
        long free = next == 0 ? own : ends[next - 1] + Math.max(own, spacing(next - 1, seconds));
        return fitsBetween(next, service.calendar(), Math.max(from, free), own, seconds, until, giveUp, gap);
    }

    /** Two operations of no length are kept a second apart, or a schedule could not say which came first. */
    private long spacing(int neighbour, long seconds) {
        return seconds == 0 && starts[neighbour] == ends[neighbour] ? 1 : 0;
    }

    private long changeoverBefore(int index, Service service, int family) {
        int last = index > 0 ? families[index - 1] : lastFamily;
        return last == WORST_FAMILY
                ? changeovers.longestInto(service.stage(), family)
                : changeovers.seconds(service.stage(), last, family);
    }

    private boolean isClear(int index, long changeover) {
        return changeover == 0 || services[index].calendar().clearance(starts[index] - changeover, starts[index]) == 0;
    }

    @Override
    void add(Service service, int owner, int family, long start, long end) {
        int index = insert(start, end);
        makeRoom();
        copy(this, index, index + 1, size - 1 - index);
        services[index] = service;
        owners[index] = owner;
        families[index] = family;
    }

    @Override
    void remove(long start, long end) {
        int index = indexOf(start, end);
        delete(index);
        copy(this, index + 1, index, size - index);
    }

    /** Two short changeovers by way of a third family may have stood where the direct one does not fit. */
    @Override
    boolean hasChangeoverAfter(long time) {
        for (int index = firstAtLeast(starts, 0, size, time); index < size; index++) {
            if (index == 0 || owners[index - 1] != owners[index]) {
                long needed = changeoverBefore(index, services[index], families[index]);
                long free = index == 0 ? 0 : ends[index - 1] + spacing(index - 1, ends[index] - starts[index]);
                if (starts[index] < Math.max(free, (index == 0 ? 0 : ends[index - 1]) + needed)
                        || !isClear(index, needed)) {
                    return false;
                }
            }
            if (ends[index] > time) {
                break;
            }
        }
        return true;
    }

    @Override
    void copyFrom(Agenda other) {
        super.copyFrom(other);
        if (other instanceof ChangeoverMachine source) {
            lastFamily = source.lastFamily;
            makeRoom();
            copy(source, 0, 0, size);
        }
    }

    private void makeRoom() {
        if (services.length < size) {
            services = Arrays.copyOf(services, 2 * size);
            owners = Arrays.copyOf(owners, 2 * size);
            families = Arrays.copyOf(families, 2 * size);
        }
    }

    private void copy(ChangeoverMachine source, int from, int to, int count) {
        System.arraycopy(source.services, from, services, to, count);
        System.arraycopy(source.owners, from, owners, to, count);
        System.arraycopy(source.families, from, families, to, count);
    }

    @Override
    void drop(int count) {
        super.drop(count);
        copy(this, count, 0, size);
    }
}
