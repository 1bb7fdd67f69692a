package dev.nowait.shop;

import java.util.List;

/**
 * A machine, a room or a person.
 *
 * @param stages the kinds of work that it does
 * @param capacity the operations that it holds at a time
 */
public record Machine(String name, List<String> stages, int capacity) {
    public Machine {
        stages = List.copyOf(stages);
    }
}
