/** Kafka and workers on this machine's loopback interface, for the demo, the benchmark and the tests. */
@NullMarked
package dev.nowait.local;

import org.jspecify.annotations.NullMarked;
