package dev.nowait.line;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shift;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Short ways to write batches. Times are seconds after {@link #ZERO}; stages are s1, s2 and so on. */
public final class Events {
    public static final String LINE = "line-1";
    public static final Instant ZERO = Instant.parse("2026-01-05T06:00:00Z");

    /** In place of a duration: the order leaves this stage out. */
    public static final long SKIP = Long.MIN_VALUE;

    private Events() {}

    public static Instant time(long second) {
        return ZERO.plusSeconds(second);
    }

    public static BatchBuilder at(long second) {
        return new BatchBuilder().asOf(time(second));
    }

    public static OrderBuilder order(String id, long... seconds) {
        List<Operation> operations = new ArrayList<>();
        for (int stage = 0; stage < seconds.length; stage++) {
            if (seconds[stage] != SKIP) {
                operations.add(new Operation("s" + (stage + 1), seconds[stage], 0));
            }
        }
        return new OrderBuilder(Order.plain(id, operations));
    }

    public static OrderBuilder order(String id, OperationBuilder... operations) {
        return new OrderBuilder(Order.plain(
                id, Stream.of(operations).map(OperationBuilder::build).toList()));
    }

    public static OperationBuilder op(String stage, long seconds) {
        return new OperationBuilder(stage, seconds);
    }

    public static SetupBuilder stages(String... names) {
        return new SetupBuilder(List.of(names));
    }

    public static SetupBuilder stages(int count) {
        List<String> stages = new ArrayList<>();
        for (int stage = 1; stage <= count; stage++) {
            stages.add("s" + stage);
        }
        return new SetupBuilder(stages);
    }

    public static final class OperationBuilder {
        private final String stage;
        private final long seconds;
        private final List<MachineChoice> machines = new ArrayList<>();
        private long transferSeconds;
        private @Nullable Long maxSeconds;
        private long maxWaitSeconds;
        private @Nullable Long offsetSeconds;

        private OperationBuilder(String stage, long seconds) {
            this.stage = stage;
            this.seconds = seconds;
        }

        public OperationBuilder on(String machine) {
            machines.add(new MachineChoice(machine, null));
            return this;
        }

        public OperationBuilder on(String machine, long ownSeconds) {
            machines.add(new MachineChoice(machine, ownSeconds));
            return this;
        }

        public OperationBuilder transfer(long transfer) {
            transferSeconds = transfer;
            return this;
        }

        public OperationBuilder upTo(long longest) {
            maxSeconds = longest;
            return this;
        }

        public OperationBuilder mayWait(long longest) {
            maxWaitSeconds = longest;
            return this;
        }

        public OperationBuilder offset(long offset) {
            offsetSeconds = offset;
            return this;
        }

        Operation build() {
            return new Operation(stage, seconds, transferSeconds, machines, maxSeconds, maxWaitSeconds, offsetSeconds);
        }
    }

    public record OrderBuilder(Order built) {
        public OrderBuilder runNext() {
            return with(true, built.attributes());
        }

        public OrderBuilder attributes(Map<String, String> attributes) {
            return with(built.runNext(), attributes);
        }

        public OrderBuilder family(String family) {
            return with(family, built.releaseAt(), built.dueAt(), built.weight());
        }

        public OrderBuilder releaseAt(Instant releaseAt) {
            return with(built.family(), releaseAt, built.dueAt(), built.weight());
        }

        public OrderBuilder dueAt(Instant dueAt) {
            return with(built.family(), built.releaseAt(), dueAt, built.weight());
        }

        public OrderBuilder weight(int weight) {
            return with(built.family(), built.releaseAt(), built.dueAt(), weight);
        }

        private OrderBuilder with(String family, Instant releaseAt, Instant dueAt, int weight) {
            return new OrderBuilder(new Order(
                    built.id(),
                    family,
                    releaseAt,
                    dueAt,
                    weight,
                    built.operations(),
                    built.runNext(),
                    built.attributes()));
        }

        private OrderBuilder with(boolean runNext, Map<String, String> attributes) {
            return new OrderBuilder(new Order(
                    built.id(),
                    built.family(),
                    built.releaseAt(),
                    built.dueAt(),
                    built.weight(),
                    built.operations(),
                    runNext,
                    attributes));
        }
    }

    public static final class SetupBuilder {
        private final List<String> stages;
        private final List<Changeover> changeovers = new ArrayList<>();
        private final List<Downtime> downtimes = new ArrayList<>();
        private Objective objective = Objective.TOTAL_FLOWTIME;
        private Tracking tracking = Tracking.PLAN;
        private long freezeSeconds;
        private final List<Machine> machines = new ArrayList<>();
        private final List<Shift> shifts = new ArrayList<>();
        private boolean flexible;
        private @Nullable ZoneId zone;
        private @Nullable Long maxEarlySeconds;
        private long moveCostSeconds;

        public SetupBuilder(List<String> stages) {
            this.stages = stages;
        }

        public SetupBuilder objective(Objective objective) {
            this.objective = objective;
            return this;
        }

        public SetupBuilder tracking(Tracking tracking) {
            this.tracking = tracking;
            return this;
        }

        public SetupBuilder freeze(long seconds) {
            freezeSeconds = seconds;
            return this;
        }

        public SetupBuilder changeover(String stage, String from, String to, long seconds) {
            changeovers.add(new Changeover(stage, from, to, seconds));
            return this;
        }

        public SetupBuilder downtime(@Nullable String stage, Instant start, Instant end) {
            downtimes.add(new Downtime(stage, start, end));
            return this;
        }

        public SetupBuilder downtime(Downtime downtime) {
            downtimes.add(downtime);
            return this;
        }

        public SetupBuilder flexible(boolean isFlexible) {
            flexible = isFlexible;
            return this;
        }

        public SetupBuilder machine(String name, int capacity, String... served) {
            machines.add(new Machine(name, List.of(served), capacity));
            return this;
        }

        public SetupBuilder zone(String name) {
            zone = ZoneId.of(name);
            return this;
        }

        public SetupBuilder shift(
                @Nullable String stage, @Nullable String machine, String from, String to, Shift.Day... days) {
            shifts.add(new Shift(stage, machine, List.of(days), LocalTime.parse(from), LocalTime.parse(to)));
            return this;
        }

        public SetupBuilder maxEarly(long seconds) {
            maxEarlySeconds = seconds;
            return this;
        }

        public SetupBuilder moveCost(long seconds) {
            moveCostSeconds = seconds;
            return this;
        }

        public LineSetup build() {
            return new LineSetup(
                    stages,
                    objective,
                    tracking,
                    freezeSeconds,
                    changeovers,
                    downtimes,
                    machines,
                    flexible,
                    zone,
                    shifts,
                    maxEarlySeconds,
                    moveCostSeconds);
        }
    }

    public static final class BatchBuilder {
        private final List<Order> orders = new ArrayList<>();
        private final List<String> cancelled = new ArrayList<>();
        private final List<Progress> progress = new ArrayList<>();
        private @Nullable Instant asOf;
        private @Nullable LineSetup line;
        private @Nullable Long timeLimitMs;
        private final List<NamedDowntime> downtimes = new ArrayList<>();
        private boolean snapshot;
        private boolean retire;

        public BatchBuilder asOf(@Nullable Instant asOf) {
            this.asOf = asOf;
            return this;
        }

        public BatchBuilder line(SetupBuilder setup) {
            line = setup.build();
            return this;
        }

        public BatchBuilder add(OrderBuilder... added) {
            for (OrderBuilder order : added) {
                orders.add(order.built());
            }
            return this;
        }

        public BatchBuilder cancel(String orderId) {
            cancelled.add(orderId);
            return this;
        }

        public BatchBuilder started(String orderId, long second) {
            return report(new Progress(orderId, time(second), null));
        }

        public BatchBuilder completed(String orderId, long second) {
            return report(new Progress(orderId, null, time(second)));
        }

        public BatchBuilder report(Progress report) {
            progress.add(report);
            return this;
        }

        public BatchBuilder timeLimitMs(long limit) {
            timeLimitMs = limit;
            return this;
        }

        public BatchBuilder started(String orderId, String stage, long second) {
            return report(new Progress(orderId, time(second), null, stage, null, null, null, false));
        }

        public BatchBuilder completed(String orderId, String stage, long second) {
            return report(new Progress(orderId, null, time(second), stage, null, null, null, false));
        }

        public BatchBuilder changingOver(String orderId, String stage, long second) {
            return report(new Progress(orderId, null, null, stage, null, null, time(second), false));
        }

        public BatchBuilder notStarted(String orderId) {
            return report(new Progress(orderId, null, null, null, null, null, null, true));
        }

        public BatchBuilder down(String id, String machine, long from, long to) {
            return down(id, new Downtime(null, machine, time(from), time(to)));
        }

        public BatchBuilder down(String id, Downtime downtime) {
            downtimes.add(new NamedDowntime(id, downtime));
            return this;
        }

        public BatchBuilder snapshot() {
            snapshot = true;
            return this;
        }

        public BatchBuilder retire() {
            retire = true;
            return this;
        }

        public Batch build(String batchId) {
            return new Batch(
                    batchId, LINE, asOf, line, orders, cancelled, progress, timeLimitMs, downtimes, snapshot, retire);
        }
    }
}
