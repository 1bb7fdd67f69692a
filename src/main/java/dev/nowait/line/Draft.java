package dev.nowait.line;

import dev.nowait.line.book.BatchCheck;
import dev.nowait.line.book.Book;
import dev.nowait.line.book.Closing;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.replan.Replan;
import dev.nowait.line.replan.ScheduleMaker;
import dev.nowait.line.replay.Replay;
import dev.nowait.line.state.LineState;
import dev.nowait.search.Problem;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.Solution;
import dev.nowait.search.Solver;
import dev.nowait.shop.Seconds;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A line's next revision in the making: apply one batch or many, then replan once. Not thread-safe. */
public final class Draft {
    private final String lineId;
    private final List<String> batchIds = new ArrayList<>();
    private Book book;
    private @Nullable Long timeLimitMs;

    public Draft(LineState state) {
        lineId = state.lineId();
        book = new Book(state);
    }

    /**
     * Applies a batch whole or not at all.
     *
     * @param now stands in for a missing {@code asOf}
     * @return false if the batch is a repeat, which changes nothing
     * @throws Refusal if the batch is invalid; the draft is then as it was
     */
    public boolean apply(Batch batch, Instant now) {
        BatchCheck.ids(batch);
        if (!batch.lineId().equals(lineId)) {
            throw new IllegalArgumentException("A batch for " + batch.lineId() + " reached " + lineId);
        }
        Book next = book.with(batch, Seconds.ceil(batch.asOf() == null ? now : batch.asOf()));
        if (next == book) {
            return false;
        }
        book = next;
        batchIds.add(batch.batchId());
        if (batch.timeLimitMs() != null && (timeLimitMs == null || batch.timeLimitMs() > timeLimitMs)) {
            timeLimitMs = batch.timeLimitMs();
        }
        return true;
    }

    /** Lets the plant's time pass up to this one, as an empty batch would. */
    public void passTimeTo(Instant time) {
        book = book.at(Seconds.ceil(time));
    }

    /** Adds a sentence to the next schedule's warnings. */
    public void warn(String sentence) {
        book.warnings().add(sentence);
    }

    /** The longest time box that an applied batch named, or null if none named one. */
    public @Nullable Long timeLimitMs() {
        return timeLimitMs;
    }

    /** Whether no batch has been applied, so that there is nothing to publish. */
    public boolean isEmpty() {
        return batchIds.isEmpty();
    }

    /** Plans the open orders. The draft stays as it is; the time box is that of {@code options} alone. */
    public Revision replan(SearchOptions options) {
        long startedNanos = System.nanoTime();
        return revise(problem -> Solver.solve(problem, options, startedNanos), options);
    }

    /** The previous plan under the new facts, with the new orders last: for when the search has failed. */
    public Revision replanWithoutSearch(SearchOptions failed) {
        return revise(Solver::unsearched, failed);
    }

    /** Plans the open orders with any search. Its plan is checked, and gives way to the previous one if it breaks a rule. */
    public Revision revise(Function<Problem, Solution> search, SearchOptions named) {
        long startedNanos = System.nanoTime();
        Replay replay = Replay.of(book.facts());
        Replan replan = Replan.of(replay, book.rules().setup(), search);
        Schedule.Search searched = new Schedule.Search(
                replan.solution().algorithm().name().toLowerCase(Locale.ROOT),
                named.seed(),
                named.threads(),
                replan.solution().generations(),
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startedNanos));
        Closing closing = new Closing(book, replan.plan());
        LineState state = closing.nextState();
        Schedule schedule = ScheduleMaker.of(book, replay, replan, closing, state, batchIds, searched);
        return new Revision(state, schedule, replan.rejected() != null, replay.failure());
    }
}
