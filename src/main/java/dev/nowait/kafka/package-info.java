/** What every Kafka client of the product shares: the settings, the topics, and a line's home partition. */
@NullMarked
package dev.nowait.kafka;

import org.jspecify.annotations.NullMarked;
