package dev.nowait.shop;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an operation needs: one of these machines, for its time on that one, or stretched up to a limit. Immutable. */
public final class Claim {
    private final String stage;
    private final List<String> machines;
    private final long usualSeconds;
    private final long @Nullable [] ownSeconds;
    private final long stretchLimit;

    /** @param ownSeconds for each machine, or null if all take the usual time */
    Claim(String stage, List<String> machines, long usualSeconds, long @Nullable [] ownSeconds, long stretchLimit) {
        this.stage = stage;
        this.machines = machines;
        this.usualSeconds = usualSeconds;
        this.ownSeconds = ownSeconds;
        this.stretchLimit = stretchLimit;
    }

    public String stage() {
        return stage;
    }

    /** A choice is an index into this list. */
    public List<String> machines() {
        return machines;
    }

    public long seconds(int choice) {
        return ownSeconds == null || choice < 0 ? usualSeconds : ownSeconds[choice];
    }

    /** A report may put the work on any machine. */
    public long secondsOn(String machine) {
        return ownSeconds == null ? usualSeconds : seconds(machines.indexOf(machine));
    }

    /** The most that work of so many seconds may be stretched to. */
    public long stretched(long seconds) {
        return Math.max(seconds, stretchLimit);
    }

    public long longestOn(String machine) {
        return stretched(secondsOn(machine));
    }

    public long shortest() {
        return ownSeconds == null
                ? usualSeconds
                : Arrays.stream(ownSeconds).min().orElseThrow();
    }

    public long longest() {
        return stretched(
                ownSeconds == null
                        ? usualSeconds
                        : Arrays.stream(ownSeconds).max().orElseThrow());
    }
}
