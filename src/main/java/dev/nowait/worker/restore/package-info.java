/** Filling a new lease from the state topic, and telling of batches that expired unread. */
@NullMarked
package dev.nowait.worker.restore;

import org.jspecify.annotations.NullMarked;
