package dev.nowait.files.plant;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Machine;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The set-up that orders imply by the stages and machines that they visit. */
public final class Routes {
    private Routes() {}

    /** A flow line if one will do. With no {@code stages} given, they are those that the orders visit. */
    public static LineSetup impliedBy(List<String> stages, List<Order> orders) {
        List<String> all = stages.isEmpty() ? stagesOf(orders) : stages;
        return new LineSetup(
                all,
                Objective.TOTAL_FLOWTIME,
                Tracking.PLAN,
                0,
                List.of(),
                List.of(),
                machinesOf(orders, stage -> stage),
                orders.stream().anyMatch(order -> !fitsFlowLine(order, all)),
                null,
                List.of(),
                null,
                0);
    }

    /** In a sequence that every order follows, as far as there is one. */
    private static List<String> stagesOf(List<Order> orders) {
        Map<String, Set<String>> before = new LinkedHashMap<>();
        for (Order order : orders) {
            List<String> previous = List.of();
            for (Operation operation : order.operations()) {
                before.computeIfAbsent(operation.stage(), unseen -> new HashSet<>())
                        .addAll(previous);
                previous = List.of(operation.stage());
            }
        }
        if (before.size() > Limits.STAGES) {
            throw new Refusal("the orders name " + before.size() + " stages, past the limit of " + Limits.STAGES);
        }
        List<String> sequence = new ArrayList<>();
        while (!before.isEmpty()) {
            String next = before.entrySet().stream()
                    .filter(stage -> sequence.containsAll(stage.getValue()))
                    .findFirst()
                    .orElse(before.entrySet().iterator().next())
                    .getKey();
            before.remove(next);
            sequence.add(next);
        }
        return sequence;
    }

    /** The machines that the orders name, each with the stages for which they name it. */
    static List<Machine> machinesOf(List<Order> orders, UnaryOperator<String> spelling) {
        Map<String, Set<String>> served = new LinkedHashMap<>();
        for (Operation operation :
                orders.stream().flatMap(order -> order.operations().stream()).toList()) {
            for (MachineChoice choice : operation.machines()) {
                served.computeIfAbsent(choice.name(), unseen -> new LinkedHashSet<>())
                        .add(spelling.apply(operation.stage()));
            }
        }
        return served.entrySet().stream()
                .map(machine -> new Machine(machine.getKey(), List.copyOf(machine.getValue()), 1))
                .toList();
    }

    private static boolean fitsFlowLine(Order order, List<String> stages) {
        int previous = -1;
        for (Operation operation : order.operations()) {
            int position = stages.indexOf(operation.stage());
            Operation plain = new Operation(operation.stage(), operation.seconds(), operation.transferSeconds());
            if (position <= previous || !operation.equals(plain)) {
                return false;
            }
            previous = position;
        }
        return true;
    }
}
