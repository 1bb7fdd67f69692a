package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.shop.Instance;

/**
 * A {@link TimedTour} that times only the moves which would gain if the delays were exact. That spares most of the
 * work on most lines, but is blind where releases or downtimes shape the plan, so a share of the work goes to children
 * whose moves are all timed.
 */
final class ScreenedTour extends TimedTour {

    private final ShiftTour guide;
    private boolean screening = true;
    private long unscreenedPlacements;
    private long placementsAtLastChild;

    ScreenedTour(Instance instance, ShiftTour guide, Budget budget) {
        super(instance, budget);
        this.guide = guide;
    }

    @Override
    void beginChild(boolean fromScratch) {
        unscreenedPlacements += screening ? 0 : placements - placementsAtLastChild;
        placementsAtLastChild = placements;
        screening = fromScratch || unscreenedPlacements >= Tuning.UNSCREENED_SHARE * placements;
    }

    /** Times the most promising moves, best first, until one gains. */
    @Override
    int best(Moves moves) {
        if (!screening) {
            return super.best(moves);
        }
        long[] promises = moves.scores;
        for (int move = 0; move < moves.count; move++) {
            promises[move] = promise(moves.a[move], moves.b[move], moves.c[move]);
        }
        for (int trial = 0; trial < Tuning.TIMED_TRIALS && moves.count > 0; trial++) {
            int best = 0;
            for (int move = 1; move < moves.count; move++) {
                best = promises[move] < promises[best] ? move : best;
            }
            if (promises[best] >= 0) {
                break;
            }
            if (price(moves.a[best], moves.b[best], moves.c[best]) < 0) {
                return best;
            }
            promises[best] = 0;
        }
        return -1;
    }

    /** A move that puts a job far ahead of its release promises nothing. */
    private long promise(int a, int b, int c) {
        long shift = guide.shiftOfC(a, b);
        long soon = start(Math.min(a + 2, size));
        for (int position = b + 1; position <= Math.min(c, b + Tuning.RELEASES_CHECKED); position++) {
            if (jobs[nodes[position]].release() > Math.max(soon, start(position) + shift)) {
                return 0;
            }
        }
        return guide.price(a, b, c);
    }

    @Override
    void retime(int from) {
        super.retime(from);
        guide.follow(this, from);
    }
}
