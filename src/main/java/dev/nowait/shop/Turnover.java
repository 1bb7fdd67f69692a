package dev.nowait.shop;

import org.jspecify.annotations.Nullable;

/**
 * What must happen on a machine between one use and the next. This is the rule for changeovers.
 *
 * @param seconds the changeover that is needed, or the longer one that was reported
 * @param from the earliest time at which that can begin, or have begun
 * @param reported whether the floor has reported it, so that it need not run directly before its operation
 */
public record Turnover(long seconds, long from, boolean reported) {
    /**
     * A changeover lies in the past only if it was reported or published on this machine, and then counts for the length
     * that it had. If a longer one is needed, it is planned in full from now.
     *
     * @param left when the work before it leaves
     */
    static Turnover of(long left, Use.@Nullable Begun reported, Use.@Nullable Begun published, long seconds, long now) {
        if (reported != null && reported.seconds() >= seconds) {
            return new Turnover(
                    reported.seconds() == Use.Begun.UNSETTLED ? seconds : reported.seconds(),
                    Math.max(left, reported.from()),
                    true);
        }

        long from = published != null && published.seconds() >= seconds ? Math.min(now, published.from()) : now;
        return new Turnover(seconds, seconds == 0 ? left : Math.max(left, from), false);
    }

    /** The earliest start of the operation. */
    public long readyAt() {
        return from + seconds;
    }

    /** The seconds of it that end at the operation's start: none if it was done earlier, and fewer if they do not fit. */
    public long secondsUpTo(long start) {
        return reported && start > readyAt() ? 0 : Math.max(0, Math.min(seconds, start - from));
    }
}
