package dev.nowait.line.replan;

import dev.nowait.line.event.LineSetup;
import dev.nowait.line.replay.FixedWork;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Replay;
import dev.nowait.search.SearchOptions;
import dev.nowait.shop.Shop;
import org.jspecify.annotations.Nullable;

/** Places the free orders around the fixed work, with the search that suits the line. */
public final class Planner {
    private Planner() {}

    /** With no options there is no search: the previous plan stays, and the new orders go last. */
    public static Plan plan(Replay replay, LineSetup setup, @Nullable SearchOptions options, long startedNanos) {
        FixedWork fixed = replay.fixedWork();
        Shop shop = fixed.shop();
        long fixedValue = 0;
        for (Lot lot : fixed.lots()) {
            fixedValue = setup.objective()
                    .add(
                            fixedValue,
                            shop.job(lot.order()),
                            Math.max(0, lot.placement().end() - shop.planStart()));
        }
        FreeLots free = new FreeLots(fixed.free(), setup, fixedValue);
        return fixed instanceof FixedWork.OnFlowLine flow
                ? new FlowPlanner(free, flow).plan(replay, options, startedNanos)
                : new FlexiblePlanner(free, (FixedWork.OnFlexibleLine) fixed).plan(replay, options, startedNanos);
    }
}
