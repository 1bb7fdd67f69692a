package dev.nowait.validator;

import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A set-up's machines, changeovers and objective, read in the plainest way. Times are epoch seconds. */
final class Rules {
    /** The family of orders that have none. No changeover can name it, since names are never blank. */
    static final String NO_FAMILY = "";

    /** The last family of a machine that has never held an order. */
    static final String UNUSED = " ";

    final LineSetup setup;
    final boolean flexible;
    final Hours hours;
    final Map<String, Machine> machines = new LinkedHashMap<>();
    private final Map<List<String>, Long> longestOut = new HashMap<>();
    private final Map<List<String>, Long> changeovers = new HashMap<>();

    /** @param others the downtimes that were sent without the set-up */
    Rules(LineSetup setup, Collection<Downtime> others) {
        this.setup = setup;
        flexible = setup.flexible() || !setup.machines().isEmpty();
        hours = new Hours(setup, others);
        for (Changeover entry : setup.changeovers()) {
            changeovers.put(List.of(entry.stage(), entry.from(), entry.to()), entry.seconds());
        }
        setup.machines().forEach(machine -> machines.put(machine.name(), machine));
        for (String stage : setup.stages()) {
            if (setup.machines().stream().noneMatch(machine -> machine.stages().contains(stage))) {
                machines.put(stage, new Machine(stage, List.of(stage), 1));
            }
        }
    }

    static long up(Instant time) {
        return time.plusNanos(999_999_999).getEpochSecond();
    }

    static String family(Order order) {
        return order.family() == null ? NO_FAMILY : order.family();
    }

    static long seconds(Operation operation, String machine) {
        return operation.machines().stream()
                .filter(choice -> choice.name().equals(machine) && choice.seconds() != null)
                .mapToLong(MachineChoice::seconds)
                .findAny()
                .orElse(operation.seconds());
    }

    /** On any machine, listed or not. */
    static long fewestSeconds(Operation operation) {
        return operation.machines().stream()
                .mapToLong(choice -> seconds(operation, choice.name()))
                .reduce(operation.seconds(), Math::min);
    }

    static long tardiness(Order order, long end) {
        return order.dueAt() == null ? 0 : Math.max(0, end - order.dueAt().getEpochSecond());
    }

    static void require(boolean holds, String fault, Object... details) {
        if (!holds) {
            throw new AssertionError(fault + " " + Arrays.asList(details));
        }
    }

    /** Whether the order has this operation, and it follows on from the one listed before it. */
    static boolean follows(Order order, int step) {
        return step > 0
                && step < order.operations().size()
                && order.operations().get(step).offsetSeconds() == null;
    }

    static boolean isOneChain(Order order) {
        return order.operations().stream().skip(1).allMatch(operation -> operation.offsetSeconds() == null);
    }

    /** Whether the set-up has the order's stages and machines, and on a flow line whether it keeps to the flow. */
    boolean fits(Order order) {
        int last = -1;
        for (Operation operation : order.operations()) {
            int stage = setup.stages().indexOf(operation.stage());
            boolean plain = operation.equals(
                    new Operation(operation.stage(), operation.seconds(), operation.transferSeconds()));
            boolean served = eligible(operation).stream().allMatch(machine -> serves(machine, operation.stage()));
            if (stage < 0 || !served || (!flexible && (stage <= last || !plain))) {
                return false;
            }
            last = stage;
        }
        return true;
    }

    /** Work on a machine that has left the set-up, or its stage, may be shown on any other, and the other way round. */
    boolean keepsItsMachine(Work was, Work now) {
        return was.machine().equals(now.machine())
                || !serves(was.machine(), was.stage())
                || !serves(now.machine(), now.stage());
    }

    boolean hasChangeovers(String machine) {
        return setup.changeovers().stream().anyMatch(entry -> entry.seconds() > 0 && serves(machine, entry.stage()));
    }

    /** The longest changeover from this family to any, named in the set-up or not. */
    long longestOutOf(String stage, String family) {
        return longestOut.computeIfAbsent(
                List.of(stage, family),
                unseen -> Stream.concat(setup.changeovers().stream().map(Changeover::to), Stream.of("*"))
                        .mapToLong(to -> changeover(stage, family, to))
                        .max()
                        .orElseThrow());
    }

    boolean serves(String machine, String stage) {
        return machines.containsKey(machine) && machines.get(machine).stages().contains(stage);
    }

    /** The machines that may do it. */
    List<String> eligible(Operation operation) {
        return operation.machines().isEmpty()
                ? machines.values().stream()
                        .filter(machine -> machine.stages().contains(operation.stage()))
                        .map(Machine::name)
                        .toList()
                : operation.machines().stream().map(MachineChoice::name).toList();
    }

    /** The least time that the order takes. */
    long length(Order order) {
        return soonestEnd(order, 0, false);
    }

    /** When it would end with the line to itself and the best machines, pausing for downtimes if asked to. */
    long soonestEnd(Order order, long start, boolean pausing) {
        long time = start;
        long end = start;
        for (Operation operation : order.operations()) {
            long from = operation.offsetSeconds() == null ? time : start + operation.offsetSeconds();
            time = eligible(operation).stream()
                            .mapToLong(machine -> pausing
                                    ? hours.endOfWork(operation.stage(), machine, from, seconds(operation, machine))
                                    : from + seconds(operation, machine))
                            .min()
                            .orElse(from)
                    + operation.transferSeconds();
            end = Math.max(end, time);
        }
        return end;
    }

    long release(Order order, long planStart) {
        long release = order.releaseAt() == null ? planStart : Math.max(planStart, up(order.releaseAt()));
        return setup.maxEarlySeconds() == null || order.dueAt() == null
                ? release
                : Math.max(release, up(order.dueAt()) - setup.maxEarlySeconds() - length(order));
    }

    long flowtime(Order order, long end, long planStart) {
        return Math.max(0, end - release(order, planStart));
    }

    long changeover(String stage, String from, String to) {
        if (changeovers.isEmpty() || from.equals(UNUSED)) {
            return 0;
        }
        Long seconds = changeovers.get(List.of(stage, from, to));
        if (seconds == null && !from.equals(to)) {
            seconds = changeovers.get(List.of(stage, from, "*"));
            seconds = seconds != null ? seconds : changeovers.get(List.of(stage, "*", to));
            seconds = seconds != null ? seconds : changeovers.get(List.of(stage, "*", "*"));
        }
        return seconds == null ? 0 : seconds;
    }

    Score add(Score score, Order order, long end, long planStart) {
        long flowtime = order.weight() * flowtime(order, end, planStart);
        return switch (setup.objective()) {
            case TOTAL_FLOWTIME -> new Score(score.value() + flowtime, 0);
            case MAKESPAN -> new Score(Math.max(score.value(), end - planStart), 0);
            case TOTAL_TARDINESS ->
                new Score(score.value() + order.weight() * tardiness(order, end), score.tieBreak() + flowtime);
        };
    }
}
