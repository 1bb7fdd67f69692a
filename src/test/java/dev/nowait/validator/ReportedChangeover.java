package dev.nowait.validator;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A report that the changeover for an operation began.
 *
 * @param machine null while no report or schedule has named one
 * @param sure false if the report could be about another visit to the stage
 * @param rules the set-up when the report came, and {@code family} the order's then
 * @param lengths those that it may have had; none until the next schedule
 */
record ReportedChangeover(
        int step, @Nullable String machine, long at, boolean sure, Rules rules, String family, Set<Long> lengths) {

    boolean isFor(Work work) {
        return step == work.step() && (machine == null || machine.equals(work.machine()));
    }

    @Override
    public String toString() {
        return "changeover on " + machine + " reported at " + at + ", of " + lengths + " s";
    }

    ReportedChangeover ofStep(int other) {
        return new ReportedChangeover(other, machine, at, sure, rules, family, lengths);
    }

    ReportedChangeover measured(String on, Set<Long> seconds) {
        return new ReportedChangeover(step, on, at, sure, rules, family, seconds);
    }

    ReportedChangeover unsure() {
        return new ReportedChangeover(step, machine, at, false, rules, family, lengths);
    }
}
