package dev.nowait.shop.flexible;

import dev.nowait.shop.Equipment;
import dev.nowait.shop.Feature;
import dev.nowait.shop.Job;
import dev.nowait.shop.Lag;
import dev.nowait.shop.Routing;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A job on a flexible line, with the ways in which each of its steps can be done. Thread-safe. */
public final class Task {
    private static final int[] NONE = {};

    /** Tells its work from that of other jobs. */
    final int number;

    final Job job;
    final Step[] steps;

    /** For each step, the earlier ones that may want one of its machines at the same time. Only a branch has any. */
    final int[][] rivals;

    final boolean hasRivals;
    final boolean hasBranches;
    final boolean hasSlack;

    /** The choices of all steps before each one, and last, of all steps. */
    final int[] choicesBefore;

    /** The steps, those first that are likeliest to find no gap. */
    final int[] hardestFirst;

    private final long[] tails;
    private final Supplier<Slot> safeShapeFinder;
    private volatile @Nullable Slot safeShape;

    Task(Job job, int number, Service[][] services, Equipment equipment) {
        Routing routing = job.routing();
        safeShapeFinder = () -> Objects.requireNonNull(
                new Feasibility(equipment).shapeOf(routing), routing.order().id());
        this.job = job;
        this.number = number;
        steps = new Step[services.length];
        rivals = new int[steps.length][];
        choicesBefore = new int[steps.length + 1];
        int branch = 0;
        boolean contested = false;
        for (int step = 0; step < steps.length; step++) {
            long latest = 0;
            for (Lag lag : routing.lags(step)) {
                latest = (lag.fromEnd() ? latestExit(lag.step()) : 0) + lag.most();
                branch = lag.fromEnd() ? branch : step;
            }
            steps[step] = new Step(routing, step, services[step], latest);
            rivals[step] = branch == 0 ? NONE : rivalsOf(step, branch);
            choicesBefore[step + 1] = choicesBefore[step] + services[step].length;
            contested |= rivals[step].length > 0;
        }
        tails = new long[steps.length];
        for (int step = steps.length - 1; step >= 0; step--) {
            tails[step] =
                    routing.isFinal(step) ? routing.tail(step) : job.exit(step + 1) - job.exit(step) + tails[step + 1];
        }
        hardestFirst = hardestFirst(equipment);
        hasBranches = branch > 0;
        hasSlack =
                routing.features().contains(Feature.WAITS) || routing.features().contains(Feature.STRETCHES);
        hasRivals = contested;
    }

    /** By the seconds that each step needs of each place that could take it. */
    private int[] hardestFirst(Equipment equipment) {
        long[] keys = new long[steps.length];
        for (int step = 0; step < keys.length; step++) {
            int capacity =
                    equipment.machines().get(steps[step].services[0].machine()).capacity();
            keys[step] = -steps[step].seconds(0) / ((long) steps[step].choices() * capacity) * keys.length + step;
        }
        Arrays.sort(keys);
        int[] ranked = new int[keys.length];
        Arrays.setAll(ranked, rank -> Math.floorMod(keys[rank], keys.length));
        return ranked;
    }

    private Task(Task other, Step[] steps, Supplier<Slot> safeShapeFinder) {
        this.steps = steps;
        this.safeShapeFinder = safeShapeFinder;
        number = other.number;
        job = other.job;
        rivals = other.rivals;
        hasRivals = other.hasRivals;
        hasBranches = other.hasBranches;
        hasSlack = other.hasSlack;
        hardestFirst = other.hardestFirst;
        tails = other.tails;
        choicesBefore = new int[steps.length + 1];
        for (int step = 0; step < steps.length; step++) {
            choicesBefore[step + 1] = choicesBefore[step] + steps[step].choices();
        }
    }

    /** This task with fewer choices for its steps. */
    Task with(Step[] others, Supplier<Slot> otherSafeShape) {
        return new Task(this, others, otherSafeShape);
    }

    private int[] rivalsOf(int step, int firstOfBranch) {
        BitSet machines = steps[step].machines();
        int[] found = new int[firstOfBranch];
        int count = 0;
        for (int other = 0; other < firstOfBranch; other++) {
            boolean shares = false;
            if (steps[other].soonest < latestExit(step) && steps[step].soonest < latestExit(other)) {
                for (int choice = 0; !shares && choice < steps[other].choices(); choice++) {
                    shares = machines.get(steps[other].services[choice].machine());
                }
            }
            found[count] = other;
            count += shares ? 1 : 0;
        }
        return Arrays.copyOf(found, count);
    }

    private long latestExit(int step) {
        return steps[step].latest + job.routing().claim(step).longest();
    }

    public Job job() {
        return job;
    }

    public Step step(int step) {
        return steps[step];
    }

    /** The least time from a step's end to the order's. */
    public long tail(int step) {
        return tails[step];
    }

    /** A way to run the order that fits sooner or later, whatever else is booked. */
    Slot safeShape() {
        Slot shape = safeShape;
        if (shape == null) {
            shape = safeShapeFinder.get();
            safeShape = shape;
        }
        return shape;
    }

    /** Equal for two tasks that could take each other's slots, releases permitting. */
    public LongBuffer shape() {
        LongBuffer shape = LongBuffer.allocate(1 + 7 * steps.length + 2 * choicesBefore[steps.length])
                .put(job.family());
        for (int index = 0; index < steps.length; index++) {
            Step step = steps[index];
            shape.put(job.stage(index))
                    .put(step.follows ? 1 : 0)
                    .put(step.leastLag)
                    .put(step.mostLag);
            shape.put(tails[index]).put(step.longest(0)).put(step.choices());
            for (int choice = 0; choice < step.choices(); choice++) {
                shape.put(step.services[choice].machine()).put(step.seconds(choice));
            }
        }
        return shape.flip();
    }

    /** The most by which its waits and stretches can delay any of its steps. */
    public long slack() {
        long most = 0;
        for (Step step : steps) {
            most = Math.max(most, step.latest - step.soonest);
        }
        return most;
    }
}
