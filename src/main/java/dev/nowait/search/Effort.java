package dev.nowait.search;

/** The children made and the moves priced by a search. */
record Effort(long children, long moves) {
    static final Effort NONE = new Effort(0, 0);

    Effort plus(Effort other) {
        return new Effort(children + other.children, moves + other.moves);
    }
}
