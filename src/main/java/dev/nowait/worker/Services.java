package dev.nowait.worker;

import dev.nowait.kafka.Settings;

/**
 * What all parts of a started worker share.
 *
 * @param homes the state topic's partition count
 */
record Services(
        Settings settings,
        int homes,
        WorkerClock clock,
        Clients clients,
        WorkerThreads threads,
        Leases leases,
        OutageLog outages,
        Health health,
        Metrics metrics,
        Tracing tracing) {}
