/** Checking the topics and warming up, before the worker joins its group. */
@NullMarked
package dev.nowait.worker.startup;

import org.jspecify.annotations.NullMarked;
