package dev.nowait.line;

import dev.nowait.line.event.Limits;
import dev.nowait.shop.Shop;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All of a line's downtimes, past ones too, for judging work that began before the plan's start. */
final class Outages {
    private final Facts facts;
    private @Nullable Shop sinceEver;

    Outages(Facts facts) {
        this.facts = facts;
    }

    /** Times are in seconds after the plan's start. */
    boolean overlap(int stage, long start, long end) {
        if (facts.setup().downtimes().isEmpty()) {
            return false;
        }
        if (sinceEver == null) {
            sinceEver =
                    new Shop(facts.setup().stages(), List.of(), facts.setup().downtimes(), Limits.FIRST_TIME);
        }
        long shift = facts.planStart() - sinceEver.planStart();
        return sinceEver.calendar(stage).clearance(start + shift, end + shift) > 0;
    }
}
