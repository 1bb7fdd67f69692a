package dev.nowait.shop;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One piece of an order's work. All but the first three components need a flexible line.
 *
 * @param transferSeconds a fixed time after the operation in which the order holds nothing
 * @param machines the only ones that may do it; if empty, any that serves the stage
 * @param maxSeconds how long it may be stretched to
 * @param maxWaitSeconds how long the order may wait after it and its transfer
 * @param offsetSeconds if given, it starts so long after the order's start, not after the operation before it
 */
public record Operation(
        String stage,
        long seconds,
        long transferSeconds,
        List<MachineChoice> machines,
        @Nullable Long maxSeconds,
        long maxWaitSeconds,
        @Nullable Long offsetSeconds) {

    public Operation {
        machines = List.copyOf(machines);
    }

    public Operation(String stage, long seconds, long transferSeconds) {
        this(stage, seconds, transferSeconds, List.of(), null, 0, null);
    }

    /** This operation in its place in the order, with the work of one version of it and the wait after it of another. */
    public Operation amended(Operation work, Operation wait) {
        return new Operation(
                stage,
                work.seconds,
                wait.transferSeconds,
                work.machines,
                work.maxSeconds,
                wait.maxWaitSeconds,
                offsetSeconds);
    }

    public long secondsOn(String machine) {
        for (MachineChoice choice : machines) {
            if (choice.name().equals(machine) && choice.seconds() != null) {
                return choice.seconds();
            }
        }
        return seconds;
    }

    /** Its time on the quickest machine. */
    public long shortest() {
        long shortest = machines.isEmpty() ? seconds : Long.MAX_VALUE;
        for (MachineChoice choice : machines) {
            shortest = Math.min(shortest, choice.seconds() == null ? seconds : choice.seconds());
        }
        return shortest;
    }
}
