/** The Kafka worker: puts its rooms together, and ties them to Quarkus and SmallRye. See {@code docs/architecture.md}. */
@NullMarked
package dev.nowait.worker;

import org.jspecify.annotations.NullMarked;
