/** The Kafka worker: partitions, line state, transactions, health and metrics. See {@code docs/architecture.md}. */
@NullMarked
package dev.nowait.worker;

import org.jspecify.annotations.NullMarked;
