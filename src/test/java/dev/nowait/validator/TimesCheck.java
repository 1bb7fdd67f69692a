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

    TimesCheck(Schedule schedule, Ledger ledger, PlannedOrder planned) {
        this.schedule = schedule;
        this.ledger = ledger;
        this.planned = planned;
        rules = ledger.rules;
        entry = ledger.open.get(planned.orderId());
        order = entry.order;
        works = Work.of(planned);
        started = planned.state() == OrderState.STARTED;
        disruptions = schedule.disruptions().stream()
                .filter(disruption -> disruption.orderId().equals(order.id()))
                .toList();
    }

    void check() {
        require(works.size() == order.operations().size(), "wrong operations", planned);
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
        require(work.stage().equals(asked.stage()), "wrong operations", planned);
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
        require(wait >= 0 || entry.told.ofOperations(), "the order waits or hurries", work, planned);
        require(forced == seconds(Kind.FORCED_WAIT, work), "the order waits or hurries", work, disruptions, planned);
        require(planned.operations().get(work.step()).waitSeconds() == Math.max(0, wait), "wrong waitSeconds", planned);
    }

    private void duration(Work work, Operation asked) {
        long least = Rules.seconds(asked, work.machine());
        long stretch = planned.operations().get(work.step()).stretchSeconds();
        long most = Math.max(least, asked.maxSeconds() == null ? 0 : asked.maxSeconds());
        long overrun = seconds(Kind.OVERRUN, work);
        long onTimeUntil = work.end() - overrun;
        long worked = onTimeUntil
                - work.start()
                - of(Kind.PAUSE, work)
                        .mapToLong(pause -> Math.max(
                                0,
                                Math.min(onTimeUntil, pause.end().getEpochSecond())
                                        - pause.start().getEpochSecond()))
                        .sum();
        boolean mayBeShort = started && (entry.told.ofOperations() || ledger.assumed.mayCutShort(entry, work.end()));
        require(stretch >= 0 && least + stretch <= most, "stretched too far", work);
        require(
                worked == least + stretch || (worked >= 0 && worked < least && mayBeShort),
                "wrong duration",
                work,
                disruptions);
        require(
                overrun == 0 || work.end() <= ledger.time() || entry.told.ofOperations(),
                "an overrun is foretold",
                work);
    }

    private void hours(Work work) {
        long from = hasBegun(work) || cleaned(work) ? work.start() : work.from();
        List<Disruption> pauses = of(Kind.PAUSE, work).toList();
        for (Hours.Stop stop : rules.hours.stops) {
            if (stop.hits(work.stage(), work.machine(), from, work.end())) {
                long since = Math.max(stop.start(), work.start());
                long to = Math.min(stop.end(), work.end());
                boolean paused = since >= to
                        ? hasBegun(work)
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
        if (!started && work.from() < ledger.time()) {
            require(changeoverHadBegun(work), "work is placed before planStart", work, entry);
        }
    }

    private boolean cleaned(Work work) {
        return entry.told.changeoverStages.contains(work.stage());
    }

    private boolean changeoverHadBegun(Work work) {
        return cleaned(work)
                || entry.publishedWork().stream()
                        .anyMatch(before -> ledger.assumed.partedAt < ledger.time()
                                ? before.from() < ledger.time() || !rules.flexible
                                : before.from() == work.from()
                                        && before.stage().equals(work.stage())
                                        && ledger.assumed.followed());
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
        List<Work> published = entry.doubtful ? List.of() : entry.publishedWork();
        long parted = ledger.assumed.partedAt;
        for (Work before : published.subList(0, entry.amended ? Math.min(1, published.size()) : published.size())) {
            Work now = works.get(before.step());
            boolean sameMachine = now.machine().equals(before.machine()) || entry.amended || !rules.flexible;
            boolean unseen = entry.amended && (!entry.was.isOpen() || entry.told.vague);
            require(
                    before.start() >= parted || unseen || (now.start() == before.start() && sameMachine),
                    "started work moved",
                    before,
                    now);
            require(
                    before.end() + 1 >= parted || now.end() == before.end() || entry.amended,
                    "started work moved",
                    before,
                    now);
        }
        if (!published.isEmpty() && !entry.told.showStart()) {
            require(works.get(0).start() >= published.get(0).start(), "started work moved", published, planned);
        }
    }

    private boolean hasBegun(Work work) {
        return entry.hasBegun(work, ledger.time());
    }

    private boolean warned() {
        return started && Ledger.warns(schedule, order.id());
    }

    private Stream<Disruption> of(Kind kind, Work work) {
        return disruptions.stream().filter(one -> one.kind() == kind && one.operation() == work.step());
    }

    private long seconds(Kind kind, Work work) {
        return disruptions.isEmpty()
                ? 0
                : of(kind, work)
                        .mapToLong(
                                one -> Duration.between(one.start(), one.end()).toSeconds())
                        .sum();
    }
}
