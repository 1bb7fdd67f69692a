/** What operators see of the worker: health, metrics and traces. */
@NullMarked
package dev.nowait.worker.monitor;

import org.jspecify.annotations.NullMarked;
