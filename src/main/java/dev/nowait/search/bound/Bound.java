package dev.nowait.search.bound;

import dev.nowait.search.run.Budget.Allowance;

/** A way to raise the incumbent's bound. It is used only for the problems for which it says that it holds. */
interface Bound {
    /** Whether the result is true of every valid plan of this problem. Unless a method knows that it is, it is not. */
    default boolean holds() {
        return false;
    }

    /** Works on until the allowance is spent, or there is no more to prove. */
    void advance(Allowance allowance);
}
