package dev.nowait.search.flexible;

import dev.nowait.search.run.Budget;
import dev.nowait.shop.Cost;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Step;
import dev.nowait.shop.flexible.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The local search for jobs that may wait long, or keep a machine until the next is free. They never leave a gap that
 * another would fit. So a move takes a few out, lets the rest close up, and puts each back at its best places in the
 * machines' sequences, pushing the others on. Not thread-safe.
 */
public final class Pusher implements LocalSearch {
    /** Where an operation is linked: its choice of machine, its lane, and what is before it there. */
    private record Link(int choice, int lane, int before) {}

    /** So many places are tried in the time of one fit. */
    private static final int TRIES_PER_FIT = 3;

    private final Guide guide;
    private final MovedJobs moved;
    private final SlotPlan plan;
    private final SlotPlan best;
    private final SplittableRandom random;
    private final Sequences order;
    private final Network network;
    private final Slot[] trial;
    private final long[] deadlines;
    private final @Nullable Link[] former;
    private final @Nullable Link[] path;
    private final @Nullable Link[] found;
    private double limit;
    private long tries;
    private long lastTry;

    Pusher(FlexibleInstance instance, Guide guide, MovedJobs moved, SlotPlan plan, SplittableRandom random) {

        this.guide = guide;
        this.moved = moved;
        this.plan = plan;
        this.random = random;
        best = new SlotPlan(instance, guide);
        order = new Sequences(instance);
        network = new Network(instance, order);
        trial = instance.newSlots();
        deadlines = new long[trial.length];
        former = new Link[order.operations];
        path = new Link[order.operations];
        found = new Link[order.operations];
    }

    /** Whether most jobs may take twice their time or more, in a book that is small enough to be timed at each move. */
    public static boolean suits(FlexibleInstance instance) {
        int elastic = 0;
        int operations = 0;
        for (Task task : instance.tasks()) {
            elastic += task.slack() > task.job().length() ? 1 : 0;
            operations += task.job().steps();
        }
        return 2 * elastic > instance.size() && operations <= Tuning.MOST_PUSHED_OPERATIONS;
    }

    @Override
    public Slot[] best() {
        return best.slots;
    }

    @Override
    public long movesPriced() {
        return tries;
    }

    @Override
    public void run(long fits, double progress, Budget budget) {
        double temperature = Tuning.PUSH_HEAT * guide.temperature(progress);
        plan.movesCost = moved.cost(plan.slots);
        best.copyFrom(plan);
        Cost bestCost = moved.total(plan.slots);
        order.load(plan.slots);
        for (long end = tries + TRIES_PER_FIT * fits; tries++ < end && !budget.isOver(); ) {
            double threshold = guide.of(plan.slots) + plan.movesCost - temperature * Math.log(1 - random.nextDouble());
            if (move(threshold) && moved.total(plan.slots).isBelow(bestCost)) {
                bestCost = moved.total(plan.slots);
                best.copyFrom(plan);
            }
        }
    }

    /** Keeps the move if the plan then costs no more than the threshold. */
    private boolean move(double threshold) {
        List<Integer> jobs = new ArrayList<>();
        for (int wanted = Math.min(trial.length, 1 + random.nextInt(Tuning.MOST_PUSHED)); jobs.size() < wanted; ) {
            int job = random.nextInt(trial.length);
            if (!jobs.contains(job)) {
                jobs.add(job);
                takeOut(job, former);
            }
        }
        int back = 0;
        boolean sound = network.retime(plan.list);
        while (sound && back < jobs.size() && putBack(jobs.get(back), threshold)) {
            back++;
        }
        if (back == jobs.size() && energy() + moved.cost(trial) <= threshold) {
            plan.take(trial);
            plan.movesCost = moved.cost(trial);
            SlotPlan.sortByStart(plan.list, plan.slots);
            return true;
        }
        jobs.subList(0, back).forEach(job -> takeOut(job, path));
        for (int job : jobs.reversed()) {
            for (int operation = order.firstOperation[job + 1] - 1;
                    operation >= order.firstOperation[job];
                    operation--) {
                Link link = Objects.requireNonNull(former[operation]);
                order.link(operation, link.choice, link.lane, link.before);
            }
        }
        return false;
    }

    private void takeOut(int job, @Nullable Link[] links) {
        for (int operation = order.firstOperation[job]; operation < order.firstOperation[job + 1]; operation++) {
            links[operation] = new Link(order.choices[operation], order.lanes[operation], order.previous[operation]);
            order.unlink(operation);
        }
    }

    /** The guide's cost of the network's times, which it writes into the trial's slots. */
    private double energy() {
        for (int job = 0; job < trial.length; job++) {
            int first = order.firstOperation[job];
            for (int operation = first; operation < order.firstOperation[job + 1]; operation++) {
                trial[job].set(
                        operation - first,
                        order.choices[operation],
                        network.times[2 * operation],
                        network.endOf(operation));
            }
            trial[job].finish(order.task(first));
        }
        return guide.of(trial);
    }

    private boolean putBack(int job, double threshold) {
        double room = guide.isMakespan() ? 0 : threshold - energy();
        for (int each = 0; each < trial.length; each++) {
            deadlines[each] = guide.isMakespan() ? (long) threshold : guide.latestEnd(each, trial[each].end(), room);
        }
        network.setDeadlines(plan.list, deadlines);
        limit = threshold;
        lastTry = tries + Tuning.MOST_TRIES;
        explore(job, order.firstOperation[job]);
        network.haste = 0;
        for (int operation = order.firstOperation[job];
                limit < threshold && operation < order.firstOperation[job + 1];
                operation++) {
            Link link = Objects.requireNonNull(found[operation]);
            network.insert(operation, link.choice, link.lane, link.before);
        }
        return limit < threshold;
    }

    /** Branch and bound over the places of this operation and the job's later ones. */
    private void explore(int job, int operation) {
        if (operation < order.firstOperation[job + 1]) {
            Step step = order.step(operation);
            for (int choice = 0; choice < step.choices(); choice++) {
                int machine = step.service(choice).machine();
                for (int lane = order.firstLane[machine]; lane < order.firstLane[machine + 1]; lane++) {
                    tryLane(job, operation, choice, lane);
                }
            }
            return;
        }
        double energy = energy();
        if (energy < limit) {
            limit = energy;
            network.haste = guide.isMakespan() ? deadlines[job] - (long) energy : 0;
            int first = order.firstOperation[job];
            System.arraycopy(path, first, found, first, operation - first);
        }
    }

    /** A few places are passed over at random, so that a job does not always go back to where it was. */
    private void tryLane(int job, int operation, int choice, int lane) {
        long seconds = order.step(operation).seconds(choice);
        for (int before = order.operations + lane;
                before != Sequences.NONE && tries < lastTry && network.endOf(before) <= network.latestStart(operation);
                before = order.next[before]) {
            int after = order.next[before];
            long end = Math.max(
                    network.endOf(operation), Math.max(network.times[2 * operation], network.endOf(before)) + seconds);
            if ((after == Sequences.NONE || end <= network.latestStart(after))
                    && random.nextDouble() >= Tuning.BLINK_RATE) {
                tries++;
                int mark = network.mark();
                path[operation] = new Link(choice, lane, before);
                if (network.insert(operation, choice, lane, before) && (guide.isMakespan() || energy() < limit)) {
                    explore(job, operation + 1);
                }
                order.unlink(operation);
                network.undo(mark);
            }
        }
    }
}
