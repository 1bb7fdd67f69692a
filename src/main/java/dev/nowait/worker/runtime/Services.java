package dev.nowait.worker.runtime;

import dev.nowait.kafka.Settings;

/**
 * What the parts of a started worker run on.
 *
 * @param homes the state topic's partition count
 */
public record Services(
        Settings settings, int homes, WorkerClock clock, Clients clients, WorkerThreads threads, OutageLog outages) {}
