package dev.nowait.search.flexible;

import dev.nowait.search.run.Budget;
import dev.nowait.shop.flexible.Slot;

/** Improves the plan that it was made for, by moves that may lose a little, ever less often as the box runs out. */
interface LocalSearch {
    /** Works for about as long as so many fits take. */
    void run(long fits, double progress, Budget budget);

    /** The best plan of the last run, by its true cost. */
    Slot[] best();

    long movesPriced();
}
