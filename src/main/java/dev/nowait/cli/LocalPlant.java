package dev.nowait.cli;

import dev.nowait.line.Draft;
import dev.nowait.line.Revision;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.state.LineState;
import dev.nowait.search.Algorithm;
import dev.nowait.search.SearchOptions;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Order;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The lines of one {@code solve}, kept in memory and planned by the worker's rules, but one batch at a time. */
final class LocalPlant {
    private final Map<String, LineState> lines = new HashMap<>();
    private final Map<String, LineSetup> givenSetups = new HashMap<>();
    private final Set<String> toldOfAlgorithm = new HashSet<>();
    private final SearchOptions options;
    private final @Nullable Objective objective;
    private final Instant now;
    private final BooleanSupplier stop;

    /**
     * @param objective overrides that of every line
     * @param now stands still, so that how long one search takes cannot change the next plan
     */
    LocalPlant(SearchOptions options, @Nullable Objective objective, Instant now, BooleanSupplier stop) {
        this.options = options;
        this.objective = objective;
        this.now = now;
        this.stop = stop;
    }

    /** The line's next schedule, or none for a repeat. A refused batch changes nothing. */
    Optional<Schedule> plan(Batch given) {
        Batch batch = objective == null ? given : withObjective(given, objective);
        LineState state = lines.get(batch.lineId());
        Draft draft = new Draft(state != null ? state : LineState.empty(batch.lineId()));
        if (!draft.apply(batch, now)) {
            return Optional.empty();
        }
        SearchOptions search = boxed(optionsFor(batch), draft.timeLimitMs());
        Duration box = search.timeLimit();
        try (ProgressLine progress = new ProgressLine(box == null ? null : box.multipliedBy(search.runs()), stop)) {
            Revision revision = draft.replan(search.withObserver(progress));
            lines.put(batch.lineId(), revision.state());
            if (batch.retire()) {
                givenSetups.remove(batch.lineId());
            } else if (batch.line() != null) {
                givenSetups.put(batch.lineId(), batch.line());
            }
            return Optional.of(revision.schedule());
        }
    }

    /** The state that followed the line's latest schedule. */
    LineState state(String lineId) {
        return lines.getOrDefault(lineId, LineState.empty(lineId));
    }

    /** The paper's algorithm knows only sequences, which do not describe a flexible line's plan. */
    private SearchOptions optionsFor(Batch batch) {
        LineSetup setup = batch.line() != null ? batch.line() : givenSetups.get(batch.lineId());
        if (options.algorithm() != Algorithm.PAPER || setup == null || !setup.isFlexible()) {
            return options;
        }
        if (toldOfAlgorithm.add(batch.lineId())) {
            Stderr.note("--algorithm paper plans only flow lines; line " + batch.lineId()
                    + " is flexible, so memetic plans it");
        }
        return options.withAlgorithm(Algorithm.MEMETIC);
    }

    /** The user's limit wins over the batch's, and the batch's over the algorithm's own. */
    static SearchOptions boxed(SearchOptions options, @Nullable Long batchLimitMs) {
        boolean userChose = options.timeLimit() != null || options.generations() != null;
        return userChose || batchLimitMs == null ? options : options.withTimeLimit(Duration.ofMillis(batchLimitMs));
    }

    private Batch withObjective(Batch batch, Objective wanted) {
        LineSetup setup = batch.line() != null || givenSetups.containsKey(batch.lineId())
                ? batch.line()
                : implied(batch.orders());
        if (setup == null) {
            return batch;
        }
        return batch.withLine(setup.withObjective(wanted));
    }

    /** The set-up that a new line would take from these orders; null if it would refuse them. */
    private static @Nullable LineSetup implied(List<Order> orders) {
        try {
            return orders.isEmpty() || orders.getFirst().operations().isEmpty() ? null : LineSetup.impliedBy(orders);
        } catch (Refusal leftToTheDraft) {
            return null;
        }
    }
}
