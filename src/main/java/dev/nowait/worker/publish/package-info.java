/** Committing the results of folds in transactions: schedules, state, dead letters, strays and offsets. */
@NullMarked
package dev.nowait.worker.publish;

import org.jspecify.annotations.NullMarked;
