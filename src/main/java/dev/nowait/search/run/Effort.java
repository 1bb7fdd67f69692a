package dev.nowait.search.run;

/** The children made and the moves priced by a search. */
public record Effort(long children, long moves) {
    public static final Effort NONE = new Effort(0, 0);

    public Effort plus(Effort other) {
        return new Effort(children + other.children, moves + other.moves);
    }
}
