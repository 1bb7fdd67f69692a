package dev.nowait.shop;

/** The seconds from {@code start} up to {@code end}. */
public record Span(long start, long end) implements Comparable<Span> {
    public static Span of(Downtime downtime) {
        return new Span(Seconds.floor(downtime.start()), Seconds.ceil(downtime.end()));
    }

    /** Whether a time lies in it or at its end. */
    public boolean reaches(long time) {
        return start <= time && time <= end;
    }

    @Override
    public int compareTo(Span other) {
        return start != other.start ? Long.compare(start, other.start) : Long.compare(end, other.end);
    }
}
