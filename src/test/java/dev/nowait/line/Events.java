package dev.nowait.line;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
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

    public static SetupBuilder stages(int count) {
        List<String> stages = new ArrayList<>();
        for (int stage = 1; stage <= count; stage++) {
            stages.add("s" + stage);
        }
        return new SetupBuilder(stages);
    }

    public record OrderBuilder(Order built) {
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
            return new OrderBuilder(new Order(built.id(), family, releaseAt, dueAt, weight, built.operations()));
        }
    }

    public static final class SetupBuilder {
        private final List<String> stages;
        private final List<Changeover> changeovers = new ArrayList<>();
        private final List<Downtime> downtimes = new ArrayList<>();
        private Objective objective = Objective.TOTAL_FLOWTIME;
        private Tracking tracking = Tracking.PLAN;
        private long freezeSeconds;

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

        public LineSetup build() {
            return new LineSetup(stages, objective, tracking, freezeSeconds, changeovers, downtimes);
        }
    }

    public static final class BatchBuilder {
        private final List<Order> orders = new ArrayList<>();
        private final List<String> cancelled = new ArrayList<>();
        private final List<Progress> progress = new ArrayList<>();
        private @Nullable Instant asOf;
        private @Nullable LineSetup line;
        private @Nullable Long timeLimitMs;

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

        public Batch build(String batchId) {
            return new Batch(batchId, LINE, asOf, line, orders, cancelled, progress, timeLimitMs);
        }
    }
}
