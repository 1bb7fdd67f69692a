package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/**
 * The Kafka header that holds what Schedule version 1 leaves out of a flow line's plan, such as
 * {@code OFF_SHIFT 2 5;PAUSE 0 1 1767594000 1767604800}. {@code docs/events.md} explains the entries.
 */
public final class ScheduleSupplement {
    private static final String HEADER = "nowait-supplement";
    private static final String OFF_SHIFT = "OFF_SHIFT";
    private static final String MORE = "MORE";
    private static final int MAX_ENTRIES = 500;

    private final List<PlannedOrder> orders;
    private final List<PlannedDowntime> downtimes;
    private final List<String> warnings;
    private final List<Disruption> disruptions = new ArrayList<>();

    private ScheduleSupplement(Schedule schedule) {
        orders = new ArrayList<>(schedule.orders());
        downtimes = new ArrayList<>(schedule.downtimes());
        warnings = new ArrayList<>(schedule.warnings());
    }

    /** Adds no header if version 1 loses nothing, or if the schedule needs version 2 anyway. */
    public static void write(Schedule schedule, Headers headers) {
        List<String> entries = Versions.neededFor(schedule) == 1 ? entries(schedule) : List.of();
        if (!entries.isEmpty()) {
            int more = entries.size() - MAX_ENTRIES;
            String text = more <= 0
                    ? String.join(";", entries)
                    : String.join(";", entries.subList(0, MAX_ENTRIES)) + ";" + entry(MORE, more);
            headers.add(HEADER, text.getBytes(US_ASCII));
        }
    }

    /** The header's text; empty if there is none. */
    public static String read(Headers headers) {
        Header header = headers.lastHeader(HEADER);
        return header == null || header.value() == null ? "" : new String(header.value(), US_ASCII);
    }

    /** The schedule as version 2 would have had it. A header that does not fit adds only a warning. */
    public static Schedule restore(Schedule schedule, String text) {
        if (text.isEmpty() || !schedule.disruptions().isEmpty()) {
            return schedule;
        }
        ScheduleSupplement supplement = new ScheduleSupplement(schedule);
        try {
            for (String entry : text.split(";", MAX_ENTRIES + 1)) {
                supplement.apply(entry.split(" ", -1));
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException _) {
            supplement = new ScheduleSupplement(schedule);
            supplement.warnings.add("The header " + HEADER + " cannot be read, so no disruptions or shifts are shown.");
        }
        return supplement.around(schedule);
    }

    private static List<String> entries(Schedule schedule) {
        List<String> entries = new ArrayList<>();
        List<PlannedDowntime> downtimes = schedule.downtimes();
        for (int first = 0, end = 0; first < downtimes.size(); first = ++end) {
            while (end < downtimes.size() && downtimes.get(end).offShift()) {
                end++;
            }
            if (end > first) {
                entries.add(entry(OFF_SHIFT, first, end - 1));
            }
        }
        Map<String, Integer> places = new HashMap<>();
        schedule.orders().forEach(order -> places.put(order.orderId(), places.size()));
        for (Disruption each : schedule.disruptions()) {
            Integer place = places.get(each.orderId());
            if (place != null) {
                long start = each.start().getEpochSecond();
                entries.add(entry(
                        each.kind().name(),
                        place,
                        each.operation(),
                        start,
                        each.end().getEpochSecond()));
            }
        }
        return entries;
    }

    private static String entry(String kind, long... numbers) {
        return Arrays.stream(numbers).mapToObj(number -> " " + number).collect(Collectors.joining("", kind, ""));
    }

    private void apply(String[] words) {
        int first = Integer.parseInt(words[1]);
        switch (words[0]) {
            case OFF_SHIFT ->
                downtimes
                        .subList(first, Integer.parseInt(words[2]) + 1)
                        .replaceAll(was -> new PlannedDowntime(was.stage(), was.start(), was.end(), null, true));
            case MORE ->
                warnings.add("Further disruptions left out: " + Phrases.number(first)
                        + ". With NOWAIT_SCHEDULE_VERSION=2, all are shown.");
            default ->
                add(
                        first,
                        new Disruption(
                                orders.get(first).orderId(),
                                Integer.parseInt(words[2]),
                                Disruption.Kind.valueOf(words[0]),
                                Instant.ofEpochSecond(Long.parseLong(words[3])),
                                Instant.ofEpochSecond(Long.parseLong(words[4]))));
        }
    }

    /** On a flow line, an order waits only where it is forced to. */
    private void add(int place, Disruption disruption) {
        disruptions.add(disruption);
        if (disruption.kind() == Disruption.Kind.FORCED_WAIT) {
            PlannedOrder order = orders.get(place);
            List<PlannedOperation> operations = new ArrayList<>(order.operations());
            PlannedOperation was = operations.get(disruption.operation());
            long wait = Duration.between(disruption.start(), disruption.end()).toSeconds();
            operations.set(
                    disruption.operation(),
                    new PlannedOperation(was.stage(), was.start(), was.end(), was.changeoverSeconds(), null, wait, 0));
            orders.set(
                    place,
                    new PlannedOrder(
                            order.orderId(),
                            order.family(),
                            order.state(),
                            order.start(),
                            order.end(),
                            order.dueAt(),
                            order.lateSeconds(),
                            operations,
                            order.attributes()));
        }
    }

    private Schedule around(Schedule was) {
        return new Schedule(
                was.lineId(),
                was.revision(),
                was.batchIds(),
                was.planStart(),
                was.stages(),
                was.objective(),
                was.objectiveValue(),
                was.lowerBound(),
                was.optimal(),
                was.arrivalOrderValue(),
                was.totalFlowtimeSeconds(),
                was.makespanSeconds(),
                was.totalTardinessSeconds(),
                orders,
                was.closed(),
                downtimes,
                warnings,
                was.search(),
                was.machines(),
                disruptions,
                was.retired());
    }
}
