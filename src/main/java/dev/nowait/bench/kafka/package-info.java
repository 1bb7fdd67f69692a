/** Measures real worker processes against a local broker: latency, throughput, scaling, failover and restore. */
@NullMarked
package dev.nowait.bench.kafka;

import org.jspecify.annotations.NullMarked;
