package dev.nowait.shop;

/** The time that a stage needs between two families; either may be {@link #ANY}. */
public record Changeover(String stage, String from, String to, long seconds) {
    /** Stands for any family but the same one. */
    public static final String ANY = "*";
}
