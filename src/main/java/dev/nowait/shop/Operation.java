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

    /** This operation with no choice of machine. */
    public Operation onlyOn(String machine) {
        List<MachineChoice> only = List.of(new MachineChoice(machine, secondsOn(machine)));
        return new Operation(stage, seconds, transferSeconds, only, maxSeconds, maxWaitSeconds, offsetSeconds);
    }

    public boolean allows(String machine) {
        return machines.isEmpty()
                || machines.stream().anyMatch(choice -> choice.name().equals(machine));
    }

    public long secondsOn(String machine) {
        for (MachineChoice choice : machines) {
            if (choice.name().equals(machine) && choice.seconds() != null) {
                return choice.seconds();
            }
        }
        return seconds;
    }

    public long longestOn(String machine) {
        return Math.max(secondsOn(machine), maxSeconds == null ? 0 : maxSeconds);
    }

    /** Its time on the quickest machine. */
    public long shortest() {
        long shortest = machines.isEmpty() ? seconds : Long.MAX_VALUE;
        for (MachineChoice choice : machines) {
            shortest = Math.min(shortest, choice.seconds() == null ? seconds : choice.seconds());
        }
        return shortest;
    }

    /** Its time on the slowest machine, at full stretch. */
    public long longest() {
        long longest = Math.max(seconds, maxSeconds == null ? 0 : maxSeconds);
        for (MachineChoice choice : machines) {
            longest = Math.max(longest, choice.seconds() == null ? 0 : choice.seconds());
        }
        return longest;
    }
}
