package dev.nowait.line.event;

import dev.nowait.shop.Downtime;

/** A downtime that was sent without the set-up. A later one with the same id replaces it. */
public record NamedDowntime(String id, Downtime downtime) {}
