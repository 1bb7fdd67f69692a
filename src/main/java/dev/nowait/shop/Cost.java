package dev.nowait.shop;

/** A plan's value under a {@link Criterion}, and the total that decides between equal values. Less is better. */
public record Cost(long value, long tieBreak) implements Comparable<Cost> {
    public static final Cost ZERO = new Cost(0, 0);

    public Cost plus(Criterion criterion, Job job, long end) {
        return new Cost(criterion.add(value, job, end), criterion.addTieBreak(tieBreak, job, end));
    }

    public Cost plusPrices(long seconds) {
        return new Cost(value + seconds, tieBreak);
    }

    public boolean isBelow(Cost other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(Cost other) {
        return value != other.value ? Long.compare(value, other.value) : Long.compare(tieBreak, other.tieBreak);
    }
}
