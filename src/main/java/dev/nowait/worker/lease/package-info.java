/** What is in memory for each partition that the worker holds: waiting records, lines, and which offsets are done. */
@NullMarked
package dev.nowait.worker.lease;

import org.jspecify.annotations.NullMarked;
