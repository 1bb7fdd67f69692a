package dev.nowait.shop.flexible;

import dev.nowait.shop.Equipment;
import dev.nowait.shop.Job;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An order on a flexible line: its job, and the ways in which each of its steps can be done. Thread-safe. */
public final class Routing {
    private static final int[] NONE = {};

    final Order order;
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

    Routing(Order order, Job job, Service[][] services, int[] hardestFirst, Equipment equipment) {
        safeShapeFinder = () -> Objects.requireNonNull(new Feasibility(equipment).shapeOf(order), order.id());
        this.hardestFirst = hardestFirst;
        this.order = order;
        this.job = job;
        steps = new Step[services.length];
        rivals = new int[steps.length][];
        choicesBefore = new int[steps.length + 1];
        long latest = 0;
        int branch = 0;
        boolean slack = false;
        boolean contested = false;
        for (int step = 0; step < steps.length; step++) {
            Operation operation = order.operations().get(step);
            if (step > 0 && operation.offsetSeconds() != null) {
                latest = operation.offsetSeconds();
                branch = step;
            }
            steps[step] = new Step(operation, services[step], job.entry(step), latest);
            rivals[step] = branch == 0 ? NONE : rivalsOf(step, branch);
            choicesBefore[step + 1] = choicesBefore[step] + services[step].length;
            latest += operation.longest() + operation.transferSeconds() + operation.maxWaitSeconds();
            slack |= operation.maxSeconds() != null || operation.maxWaitSeconds() > 0;
            contested |= rivals[step].length > 0;
        }
        tails = new long[steps.length];
        for (int step = steps.length - 1; step >= 0; step--) {
            boolean followed = step + 1 < steps.length && steps[step + 1].offset == Step.FOLLOWS;
            tails[step] =
                    steps[step].transfer + (followed ? job.exit(step + 1) - job.entry(step + 1) + tails[step + 1] : 0);
        }
        hasBranches = branch > 0;
        hasSlack = slack;
        hasRivals = contested;
    }

    private Routing(Routing other, Step[] steps, Supplier<Slot> safeShapeFinder) {
        this.steps = steps;
        this.safeShapeFinder = safeShapeFinder;
        order = other.order;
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

    /** This routing with fewer choices for its steps. */
    Routing with(Step[] others, Supplier<Slot> otherSafeShape) {
        return new Routing(this, others, otherSafeShape);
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
        return steps[step].latest + order.operations().get(step).longest();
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
}
