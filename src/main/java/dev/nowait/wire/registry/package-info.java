/** The client of a schema registry that speaks Confluent's REST API. */
@NullMarked
package dev.nowait.wire.registry;

import org.jspecify.annotations.NullMarked;
