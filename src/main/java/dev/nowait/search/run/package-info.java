/** What every search shares: its time box, its threads, and the best plan and bound so far. */
@NullMarked
package dev.nowait.search.run;

import org.jspecify.annotations.NullMarked;
