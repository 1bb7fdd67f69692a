/**
 * Events as bytes: JSON, Avro and the schema registry, to and from {@code line} values.
 * Each event is mapped once, over a {@code Source} and a {@code Sink} that both encodings implement.
 */
@NullMarked
package dev.nowait.wire;

import org.jspecify.annotations.NullMarked;
