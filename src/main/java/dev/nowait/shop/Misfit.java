package dev.nowait.shop;

import org.jspecify.annotations.Nullable;

/** Says why an order does not fit a line's stages and machines. */
final class Misfit {
    private Misfit() {}

    static @Nullable String of(Order order, Equipment line) {
        int previous = -1;
        for (Operation operation : order.operations()) {
            int position = line.stageIndex(operation.stage());
            String fault = position < 0
                    ? " is not among the line's stages"
                    : line.isFlowLine() ? onFlowLine(operation, position, previous, line) : ofMachines(operation, line);
            if (fault != null) {
                return "stage \"" + operation.stage() + "\"" + fault;
            }
            previous = position;
        }
        return null;
    }

    private static @Nullable String onFlowLine(Operation operation, int position, int previous, Equipment line) {
        String fault = null;
        if (position == previous) {
            fault = " is listed twice";
        } else if (position < previous) {
            fault = " is listed after \"" + line.stages().get(previous) + "\", against the line's flow order";
        } else if (!operation.machines().isEmpty()) {
            fault = " has machines";
        } else if (operation.maxSeconds() != null || operation.maxWaitSeconds() > 0) {
            fault = operation.maxSeconds() != null ? " has maxSeconds" : " has maxWaitSeconds";
        } else if (operation.offsetSeconds() != null) {
            fault = " has offsetSeconds";
        }
        return fault == null
                ? null
                : fault + ", which only a flexible line allows; list line.machines, or set line.flexible to true";
    }

    private static @Nullable String ofMachines(Operation operation, Equipment line) {
        for (MachineChoice choice : operation.machines()) {
            if (!line.serves(choice.name(), operation.stage())) {
                return (line.machineIndex(choice.name()) < 0
                                ? " names the unknown machine \""
                                : " is not served by machine \"")
                        + choice.name() + "\"";
            }
        }
        return null;
    }
}
