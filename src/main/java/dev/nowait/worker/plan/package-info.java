/** Sorting records into lanes, sharing the cores among those, and planning each fold. */
@NullMarked
package dev.nowait.worker.plan;

import org.jspecify.annotations.NullMarked;
