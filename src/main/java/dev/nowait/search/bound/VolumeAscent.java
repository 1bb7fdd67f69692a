package dev.nowait.search.bound;

import dev.nowait.search.flow.Duals;
import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.search.run.Ranking;

/**
 * Tunes the rewards of a {@link PathRelaxation} by the volume algorithm (Barahona and Anbil, 2000). Floating point
 * only chooses the rewards; the bound that they give is computed exactly.
 */
final class VolumeAscent {

    private final PathRelaxation relaxation;
    private final double[] centre;
    private final double[] trial;
    private final double[] shortfall;
    private final double[] leverage;
    private final int[] visits;
    private double pace = Tuning.FIRST_PACE;
    private long bound = PathRelaxation.UNFINISHED;
    private int steps;
    private int failures;
    private boolean solvedAtCentre;

    /** Starts from the rewards that would be exact if no arc wasted anything and the shortest jobs went first. */
    VolumeAscent(PathRelaxation relaxation, Duals duals, int size) {
        this.relaxation = relaxation;
        centre = new double[size];
        trial = new double[size];
        shortfall = new double[size];
        leverage = new double[size];
        visits = new int[size];
        double[] shares = new double[size];
        for (int job = 0; job < size; job++) {
            shares[job] = (double) duals.share(job);
        }
        double elapsed = 0;
        int toGo = size;
        for (int job : Ranking.ascending(shares)) {
            centre[job] = elapsed + (double) duals.enter[job] + shares[job] * --toGo;
            leverage[job] = Tuning.LEAST_LEVERAGE + (double) toGo / size;
            elapsed += shares[job];
        }
    }

    /** The best bound on the sum of starts so far, or {@link PathRelaxation#UNFINISHED}. */
    long bound() {
        return bound;
    }

    /**
     * Takes up to so many steps towards {@code target}, the sum of starts of a real sequence.
     *
     * @return whether the bound has stopped rising
     */
    boolean climb(int count, long target, Allowance allowance) {
        for (int step = 0; step < count; step++) {
            if (bound >= target || pace < Tuning.SMALLEST_PACE) {
                return true;
            }
            aim(target);
            long value = relaxation.solve(trial, allowance);
            solvedAtCentre = value > bound;
            if (value == PathRelaxation.UNFINISHED) {
                return false;
            }
            learn(value);
        }
        return false;
    }

    /** Leaves the relaxation solved for the best rewards; false if the allowance ends first. */
    boolean settle(Allowance allowance) {
        solvedAtCentre = solvedAtCentre || relaxation.solve(centre, allowance) != PathRelaxation.UNFINISHED;
        return solvedAtCentre;
    }

    private void aim(long target) {
        double norm = 0;
        for (int job = 0; job < centre.length; job++) {
            norm += leverage[job] * shortfall[job] * shortfall[job];
        }
        double length = norm < 1e-9 ? 0 : pace * (double) (target - bound) / norm;
        for (int job = 0; job < centre.length; job++) {
            trial[job] = centre[job] + length * leverage[job] * shortfall[job];
        }
    }

    private void learn(long value) {
        relaxation.countVisits(visits);
        double blend = Math.max(Tuning.SMOOTHING, 1.0 / ++steps);
        double agreement = 0;
        for (int job = 0; job < centre.length; job++) {
            agreement += leverage[job] * shortfall[job] * (1 - visits[job]);
            shortfall[job] += blend * (1 - visits[job] - shortfall[job]);
        }
        if (value > bound) {
            bound = value;
            System.arraycopy(trial, 0, centre, 0, centre.length);
            failures = 0;
            pace = Math.min(2, agreement >= 0 ? pace * Tuning.SPEED_UP : pace);
        } else if (++failures >= Tuning.PATIENCE) {
            failures = 0;
            pace *= Tuning.SLOW_DOWN;
        }
    }
}
