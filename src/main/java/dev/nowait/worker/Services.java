package dev.nowait.worker;

import dev.nowait.kafka.Settings;
import dev.nowait.wire.EventCodec;

/**
 * What all parts of a started worker share.
 *
 * @param homes the state topic's partition count
 */
record Services(
        Settings settings,
        int homes,
        EventCodec codec,
        Clients clients,
        WorkerThreads threads,
        Leases leases,
        OutageLog outages,
        Health health,
        Metrics metrics) {}
