/** The read-only web board: follows the schedules and dead-letter topics, and serves them with its page. */
@NullMarked
package dev.nowait.board;

import org.jspecify.annotations.NullMarked;
