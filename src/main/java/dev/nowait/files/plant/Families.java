package dev.nowait.files.plant;

import dev.nowait.files.table.ReadOptions;
import dev.nowait.files.table.Words;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Order;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sees to it that changeovers do not go unused in silence because the orders name no family. */
final class Families {
    private Families() {}

    /** Each order's family. If none has one, it is the attribute, or the id, whose every value the changeovers name. */
    static Function<Order, @Nullable String> of(List<Order> orders, List<Changeover> changeovers, ReadOptions options) {
        if (changeovers.isEmpty() || orders.isEmpty()) {
            return Order::family;
        }
        Set<String> named = changeovers.stream()
                .flatMap(entry -> Stream.of(entry.from(), entry.to()))
                .collect(Collectors.toSet());
        if (orders.stream().anyMatch(order -> order.family() != null)) {
            noteUnnamed(orders, named, options);
            return Order::family;
        }
        Map<String, Function<Order, @Nullable String>> sources = new LinkedHashMap<>();
        for (String name : orders.getFirst().attributes().keySet()) {
            sources.put(
                    "the column " + Words.quote(name),
                    order -> order.attributes().get(name));
        }
        sources.put("the ids", Order::id);
        for (var source : sources.entrySet()) {
            if (orders.stream()
                    .allMatch(order -> named.contains(source.getValue().apply(order)))) {
                options.note("the families for the changeovers are taken from " + source.getKey());
                return source.getValue();
            }
        }
        options.note(
                "no changeover applies, since no order has a family; name their column with --column family=COLUMN");
        return Order::family;
    }

    private static void noteUnnamed(List<Order> orders, Set<String> named, ReadOptions options) {
        List<String> unnamed = orders.stream()
                .flatMap(order -> Stream.ofNullable(order.family()))
                .filter(family -> !named.contains(family))
                .distinct()
                .toList();
        if (!named.contains(Changeover.ANY)) {
            options.note("these families are in no changeover, so they need none: ", unnamed);
        }
    }
}
