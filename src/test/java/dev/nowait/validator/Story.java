package dev.nowait.validator;

import static dev.nowait.line.Events.time;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.line.Events;
import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Objective;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Batches and schedules of a flexible line, all written out, so that the validator is tested without the product. A
 * schedule's rows are like {@code "A STARTED mix 0-10, one +5 20-30"} (machine, changeover, times), {@code "A COMPLETED"}
 * and {@code "! a warning"}.
 */
final class Story {
    private static final Pattern OPERATION = Pattern.compile("(\\w+) (?:\\+(\\d+) )?(\\d+)-(\\d+)");

    private record Step(Batch batch, List<String> rows) {}

    private final List<Step> steps;

    Story() {
        this(List.of());
    }

    private Story(List<Step> steps) {
        this.steps = steps;
    }

    /** The story goes on so, and the validator must accept that. */
    Story then(BatchBuilder batch, String... rows) {
        Step next = new Step(batch.build("b" + steps.size()), List.of(rows));
        Story longer = new Story(Stream.concat(steps.stream(), Stream.of(next)).toList());
        longer.validate();
        return longer;
    }

    void refuses(String fault, BatchBuilder batch, String... rows) {
        assertThatThrownBy(() -> then(batch, rows))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(fault);
    }

    private void validate() {
        ScheduleValidator validator = new ScheduleValidator();
        LineSetup setup = null;
        Map<String, String> families = new HashMap<>();
        int revision = 0;
        for (Step step : steps) {
            setup = step.batch.line() == null ? setup : step.batch.line();
            step.batch.orders().forEach(order -> families.put(order.id(), order.family()));
            validator.sent(step.batch).check(schedule(++revision, step, new Rules(setup, List.of()), families));
        }
    }

    private static Schedule schedule(int revision, Step step, Rules rules, Map<String, String> families) {
        List<PlannedOrder> orders = new ArrayList<>();
        List<ClosedOrder> closed = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (String row : step.rows) {
            String[] words = row.split(" ", 3);
            if (words[0].equals("!")) {
                warnings.add(row.substring(2).replace('\'', '"'));
            } else if (words.length == 2) {
                closed.add(new ClosedOrder(words[0], CloseReason.valueOf(words[1])));
            } else {
                List<PlannedOperation> operations = operations(words[2], rules);
                Instant start = operations.get(0).start();
                Instant end = operations.get(operations.size() - 1).end();
                OrderState state = OrderState.valueOf(words[1]);
                orders.add(new PlannedOrder(
                        words[0], families.get(words[0]), state, start, end, null, 0, operations, Map.of()));
            }
        }
        orders.sort(Comparator.comparing(PlannedOrder::start));
        Instant now = step.batch.asOf();
        long[] left = orders.stream()
                .mapToLong(order -> Duration.between(now, order.end()).toSeconds())
                .toArray();
        long flowtime = Arrays.stream(left).sum();
        return new Schedule(
                Events.LINE,
                revision,
                List.of(step.batch.batchId()),
                now,
                rules.setup.stages(),
                Objective.TOTAL_FLOWTIME,
                flowtime,
                null,
                false,
                flowtime,
                flowtime,
                Arrays.stream(left).max().orElse(0),
                0,
                orders,
                closed,
                List.of(),
                warnings,
                new Schedule.Search("memetic", 0, 1, 0, 0),
                List.copyOf(rules.machines.values()),
                List.of(),
                false);
    }

    private static List<PlannedOperation> operations(String text, Rules rules) {
        List<PlannedOperation> operations = new ArrayList<>();
        long ready = Long.MAX_VALUE;
        for (Matcher found = OPERATION.matcher(text); found.find(); ) {
            String machine = found.group(1);
            long changeover = found.group(2) == null ? 0 : Long.parseLong(found.group(2));
            long start = Long.parseLong(found.group(3));
            long end = Long.parseLong(found.group(4));
            String stage = rules.machines.get(machine).stages().get(0);
            operations.add(new PlannedOperation(
                    stage, time(start), time(end), changeover, machine, Math.max(0, start - ready), 0));
            ready = end;
        }
        return operations;
    }
}
