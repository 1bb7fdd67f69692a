package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.line.event.Schedule.Disruption.Kind;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Holds one order to its own operations, to the working hours, and to what was reported and published of it. */
final class TimesCheck {
    private final Schedule schedule;
    private final Ledger ledger;
    private final Rules rules;
    private final PlannedOrder planned;
    private final Entry entry;
    private final Order order;
    private final List<Work> works;
    private final List<Disruption> disruptions;
    private final boolean started;

    TimesCheck(Schedule schedule, Ledger ledger, Entry entry, PlannedOrder planned) {
        this.schedule = schedule;
        this.ledger = ledger;
        this.planned = planned;
        rules = ledger.rules;
        this.entry = entry;
        order = entry.order;
        works = Work.of(planned);
        started = planned.state() == OrderState.STARTED;
        disruptions = schedule.disruptions().stream()
                .filter(disruption -> disruption.orderId().equals(order.id()))
                .toList();
    }

    /** Whether the work is given less time than it takes. */
    static boolean isShort(Schedule schedule, Entry entry, Work work) {
        return worked(schedule.disruptions(), work)
                < Rules.seconds(entry.order.operations().get(work.step()), work.machine());
    }

    /** Its seconds, less its pauses and its overrun. */
    private static long worked(List<Disruption> disruptions, Work work) {
        long onTimeUntil = work.end() - seconds(disruptions, Kind.OVERRUN, work);
        return onTimeUntil
                - work.start()
                - of(disruptions, Kind.PAUSE, work)
                        .mapToLong(pause -> Math.max(
                                0,
                                Math.min(onTimeUntil, pause.end().getEpochSecond())
                                        - pause.start().getEpochSecond()))
                        .sum();
    }

    void check() {
        require(Objects.equals(planned.family(), order.family()), "wrong family", planned);
        require(planned.attributes().equals(order.attributes()), "wrong attributes", planned);
        require(planned.start().equals(planned.operations().get(0).start()), "wrong start", planned);
        require(started || disruptions.isEmpty(), "a waiting order is disrupted", disruptions);
        require(disruptions.isEmpty() || warned(), "a disruption has no warning", disruptions);
        long end = Long.MIN_VALUE;
        for (Work work : works) {
            Operation asked = order.operations().get(work.step());
            machine(work, asked);
            waiting(work, asked);
            duration(work, asked);
            hours(work);
            boolean followed = work.step() + 1 < works.size()
                    && order.operations().get(work.step() + 1).offsetSeconds() == null;
            end = followed ? end : Math.max(end, work.end() + asked.transferSeconds());
        }
        require(planned.end().getEpochSecond() == Math.max(end, ledger.time()), "wrong end", planned);
        require(end >= ledger.time() || warned(), "an open order ended in the past", planned);
        if (started) {
            facts();
            keepsItsPast();
        } else {
            require(works.get(0).start() >= rules.release(order, ledger.time()), "starts before its release", planned);
        }
    }

    private void machine(Work work, Operation asked) {
        require((planned.operations().get(work.step()).machine() != null) == rules.flexible, "wrong machine", planned);
        require(rules.eligible(asked).contains(work.machine()) || hasBegun(work), "a machine is not eligible", work);
    }

    private void waiting(Work work, Operation asked) {
        boolean follows = work.step() > 0 && asked.offsetSeconds() == null;
        Operation before = follows ? order.operations().get(work.step() - 1) : null;
        long ready = follows
                ? works.get(work.step() - 1).end() + before.transferSeconds()
                : works.get(0).start() + (work.step() == 0 ? 0 : asked.offsetSeconds());
        long wait = work.start() - ready;
        long forced = Math.max(0, wait - (follows ? before.maxWaitSeconds() : 0));
        require(
                wait >= 0 || entry.told.vague || entry.isFact(work, ledger.assumed),
                "the order waits or hurries",
                work,
                planned);
        require(
                forced == seconds(disruptions, Kind.FORCED_WAIT, work),
                "the order waits or hurries",
                work,
                disruptions,
                planned);
        require(planned.operations().get(work.step()).waitSeconds() == Math.max(0, wait), "wrong waitSeconds", planned);
    }

    private void duration(Work work, Operation asked) {
        long least = Rules.seconds(asked, work.machine());
        long stretch = planned.operations().get(work.step()).stretchSeconds();
        long most = Math.max(least, asked.maxSeconds() == null ? 0 : asked.maxSeconds());
        long overrun = seconds(disruptions, Kind.OVERRUN, work);
        long worked = worked(disruptions, work);
        require(stretch >= 0 && least + stretch <= most, "stretched too far", work);
        require(
                worked == least + stretch || (worked >= 0 && worked < least && started),
                "wrong duration",
                work,
                disruptions);
        require(
                overrun == 0 || work.end() <= ledger.time() || entry.told.ofOperations(),
                "an overrun is foretold",
                work);
    }

    private void hours(Work work) {
        boolean reported = entry.told.changeoversOf(work).findAny().isPresent();
        long from = reported || entry.isFact(work, ledger.assumed) ? work.start() : work.from();
        List<Disruption> pauses = of(disruptions, Kind.PAUSE, work).toList();
        for (Hours.Stop stop : rules.hours.stops) {
            if (stop.hits(work.stage(), work.machine(), from, work.end())) {
                long since = Math.max(stop.start(), work.start());
                long to = Math.min(stop.end(), work.end());
                boolean paused = since >= to
                        ? hasBegun(work) && stop.end() > work.start()
                        : pauses.stream()
                                .anyMatch(pause -> pause.start().getEpochSecond() <= since
                                        && pause.end().getEpochSecond() >= to);
                require(paused, "work overlaps a downtime", work, stop, disruptions);
            }
        }
        for (Disruption pause : pauses) {
            long since = pause.start().getEpochSecond();
            require(
                    ledger.everStopped.stream()
                            .anyMatch(stop -> stop.hits(
                                    work.stage(), rules.flexible ? work.machine() : stop.machine(), since, since + 1)),
                    "a pause has no downtime",
                    pause);
        }
        require(
                started || rules.hours.nextShift(work.stage(), work.machine(), from, work.end()) == from,
                "work lies outside its shifts",
                work);
    }

    private void facts() {
        Told told = entry.told;
        if (!told.vague) {
            String fault = "the plan contradicts a report";
            told.starts.forEach((step, time) -> require(works.get(step).start() == time, fault, time, works.get(step)));
            told.ends.forEach((step, time) -> require(works.get(step).end() == time, fault, time, works.get(step)));
            told.machines.forEach((step, name) ->
                    require(!rules.flexible || works.get(step).machine().equals(name), fault, name, planned));
        }
        require(told.showStart() || works.get(0).start() <= ledger.time(), "started in the future", planned);
    }

    /** What began before any fact parted from the plan stays; what is only assumed never moves to an earlier time. */
    private void keepsItsPast() {
        long parted = ledger.assumed.partedAt == Assumptions.NEVER
                ? Assumptions.NEVER
                : Math.min(ledger.assumed.partedAt, ledger.time());
        entry.shown.forEach((step, shown) -> {
            Work before = shown.work();
            Work now = works.get(step);
            if (!entry.amended || (entry.was.isOpen() && !entry.takenAsSent)) {
                require(
                        before.start() >= parted
                                || (now.start() == before.start()
                                        && (rules.keepsItsMachine(before, now)
                                                || now.machine().equals(entry.told.machines.get(step)))),
                        "started work moved",
                        before,
                        now);
                require(
                        before.end() + 1 >= parted || now.end() == before.end() || entry.amended,
                        "started work moved",
                        before,
                        now);
            }
        });
        if (entry.published != null && !entry.told.showStart()) {
            require(!planned.start().isBefore(entry.published.start()), "started work moved", entry.published, planned);
        }
    }

    private boolean hasBegun(Work work) {
        return entry.hasBegun(work, ledger.time());
    }

    private boolean warned() {
        return started && Warned.of(schedule, "", order.id());
    }

    private static Stream<Disruption> of(List<Disruption> disruptions, Kind kind, Work work) {
        return disruptions.stream()
                .filter(one -> one.kind() == kind
                        && one.operation() == work.step()
                        && one.orderId().equals(work.orderId()));
    }

    private static long seconds(List<Disruption> disruptions, Kind kind, Work work) {
        return of(disruptions, kind, work)
                .mapToLong(one -> Duration.between(one.start(), one.end()).toSeconds())
                .sum();
    }
}
