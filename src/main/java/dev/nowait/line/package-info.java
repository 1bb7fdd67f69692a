/** A line's state: apply a batch, replan, give a schedule. Pure: the clock is passed in. */
@NullMarked
package dev.nowait.line;

import org.jspecify.annotations.NullMarked;
