/** What the worker runs on: its clock, threads, Kafka clients and log, and how it waits out or halts on trouble. */
@NullMarked
package dev.nowait.worker.runtime;

import org.jspecify.annotations.NullMarked;
