package dev.nowait.search.bound;

import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.shop.Feature;
import java.util.Set;

/** A way to raise the incumbent's bound. It is used only for the problems that it says that it supports. */
interface Bound {
    /** It is true of every valid plan of a problem that has no other features than these. */
    default Set<Feature> supports() {
        return Set.of();
    }

    /** Whether it also suits this problem's size and times. */
    default boolean suits() {
        return true;
    }

    /** Works on until the allowance is spent, or there is no more to prove. */
    void advance(Allowance allowance);
}
