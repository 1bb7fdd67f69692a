package dev.nowait.line;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import dev.nowait.validator.ScheduleValidator;
import dev.nowait.why.Explainer;
import dev.nowait.why.Explanation;
import dev.nowait.wire.state.StateCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A line whose every schedule is validated, and whose state goes through its stored record between revisions. */
public final class TestLine {
    /** Enough to prove a small book on a flow line, and the same on every run. */
    public static final SearchOptions BRIEF =
            SearchOptions.defaults().withThreads(1).withGenerations(10);

    /** Batches that were offered together, and the schedule that followed, valid or not. */
    static final class Exchange {
        final List<Batch> batches;

        @Nullable
        Schedule schedule;

        private Exchange(List<Batch> batches) {
            this.batches = batches;
        }
    }

    private final ScheduleValidator validator;
    private final int bruteForceLimit;
    private final List<Exchange> exchanges = new ArrayList<>();
    private boolean recording;
    private @Nullable Schedule latest;
    private final SearchOptions options;
    private LineState state;
    private int batches;

    public TestLine() {
        this(Events.LINE);
    }

    /** For books so small that each plan must equal brute force. */
    public TestLine(String lineId) {
        this(lineId, BRIEF, 7);
    }

    public TestLine(String lineId, SearchOptions options, int bruteForceLimit) {
        this.options = options;
        this.bruteForceLimit = bruteForceLimit;
        validator = new ScheduleValidator(bruteForceLimit);
        state = LineState.empty(lineId);
    }

    /** The sequence in short, such as {@code A@0! B@10* C@30}: starts, with ! for started and * for frozen. */
    public static String sequence(Schedule schedule) {
        return schedule.orders().stream()
                .map(order -> order.orderId() + "@"
                        + Duration.between(Events.ZERO, order.start()).toSeconds()
                        + switch (order.state()) {
                            case STARTED -> "!";
                            case FROZEN -> "*";
                            case PLANNED -> "";
                        })
                .collect(Collectors.joining(" "));
    }

    public static String closed(Schedule schedule) {
        return schedule.closed().stream()
                .map(order -> order.orderId() + ":" + order.reason())
                .collect(Collectors.joining(" "));
    }

    /** Folds the batches into one revision. */
    public Schedule send(BatchBuilder... builders) {
        List<Batch> built = new ArrayList<>();
        for (BatchBuilder builder : builders) {
            built.add(builder.build("b" + ++batches));
        }
        return send(built);
    }

    public Schedule send(List<Batch> folded) {
        record(folded);
        Draft draft = new Draft(state);
        for (Batch batch : folded) {
            assertThat(draft.apply(batch, Events.ZERO)).isTrue();
            validator.sent(batch);
        }
        return publish(draft);
    }

    /** Folds those of the batches that the line accepts into one revision, if there are any. */
    public Optional<Schedule> offer(List<Batch> folded) {
        record(folded);
        Draft draft = new Draft(state);
        for (Batch batch : folded) {
            try {
                draft.apply(batch, Events.ZERO);
                validator.sent(batch);
            } catch (Refusal refusal) {
                assertThat(refusal).hasMessageMatching(".*\"\\w+\".*");
            }
        }
        return draft.isEmpty() ? Optional.empty() : Optional.of(publish(draft));
    }

    /** As if the search had failed. */
    public Schedule sendWithoutSearch(BatchBuilder builder) {
        Batch batch = builder.build("b" + ++batches);
        record(List.of(batch));
        Draft draft = new Draft(state);
        draft.apply(batch, Events.ZERO);
        draft.warn("The search failed.");
        validator.sent(batch);
        return publish(draft.replanWithoutSearch(options));
    }

    /** The last schedule reached the floor only at this time. */
    public void publishedAt(long second) {
        state = state.publishedAt(Events.time(second));
        validator.publishedLate();
    }

    /** The next schedule may warn that the product caught itself out. */
    public void expectAlarm() {
        validator.expectAlarm();
    }

    /** A new line that plans and checks as this one does. */
    TestLine fresh() {
        return new TestLine(state.lineId(), options, bruteForceLimit);
    }

    /** Keeps all {@link #exchanges} from now on. */
    TestLine recording() {
        recording = true;
        return this;
    }

    List<Exchange> exchanges() {
        return exchanges;
    }

    @Nullable
    Schedule latest() {
        return latest;
    }

    private void record(List<Batch> folded) {
        if (recording) {
            exchanges.add(new Exchange(folded));
        }
    }

    private Schedule publish(Draft draft) {
        return publish(draft.replan(options));
    }

    private Schedule publish(Revision revision) {
        latest = revision.schedule();
        if (!exchanges.isEmpty()) {
            exchanges.get(exchanges.size() - 1).schedule = latest;
        }
        validator.check(revision.schedule());
        state = StateCodec.decode(StateCodec.write(revision.state()).bytes());
        assertThat(state).isEqualTo(revision.state());
        return revision.schedule();
    }

    /** Why each order of the latest schedule ends when it does. */
    public List<Explanation> explain(Schedule schedule) {
        Explainer explainer = new Explainer(state, schedule.orders());
        List<Explanation> explanations = schedule.orders().stream()
                .map(order -> explainer.explain(order.orderId()))
                .toList();
        explanations.forEach(explanation -> check(schedule, explanation));
        return explanations;
    }

    public void check(Schedule schedule, Explanation explanation) {
        validator.check(schedule, explanation);
    }

    public LineState state() {
        return state;
    }
}
