package dev.nowait.cli.demo;

import dev.nowait.cli.demo.BakeryLine.Product;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Order;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/**
 * The order desk of one sample line. It sees no schedule, so it takes orders only as fast as the line can make them,
 * and changes only those whose release is still ahead.
 */
final class BakeryShift {
    private static final Duration HEAD_START = Duration.ofHours(3);
    private static final Duration CATCH_UP_STEP = Duration.ofHours(1);
    private static final Duration BETWEEN_CLEANINGS = Duration.ofHours(8);
    private static final Duration BACKLOG = Duration.ofHours(6);

    private static final Duration LEAD_TIME = Duration.ofHours(2);
    private static final Duration RUSH_LEAD_TIME = Duration.ofMinutes(100);
    private static final int RUSH_WEIGHT = 10;

    private record Sale(Product product, Order order) {}

    private final BakeryLine line;
    private final Random random;
    private final List<Sale> unreleased = new ArrayList<>();
    private final List<Product> deck = new ArrayList<>();
    private final Instant opening;
    private final OvenFault fault;
    private Instant time;
    private Instant busyUntil;
    private Instant ovenCleaning;
    private long batches;
    private long sales = 100;

    BakeryShift(BakeryLine line, Random random, Instant now) {
        this.line = line;
        this.random = random;
        opening = now;
        fault = new OvenFault(line);
        time = now.truncatedTo(ChronoUnit.MINUTES).minus(HEAD_START);
        busyUntil = time;
        ovenCleaning = now.truncatedTo(ChronoUnit.HOURS).plus(LEAD_TIME);
    }

    Batch next(Instant now) {
        LineSetup setup = batches == 0 ? line.setup(opening, ovenCleaning) : null;
        if (batches > 0) {
            time = Collections.min(List.of(time.plus(CATCH_UP_STEP), now.truncatedTo(ChronoUnit.SECONDS)));
        }
        if (time.isAfter(ovenCleaning.plus(LEAD_TIME))) {
            ovenCleaning = ovenCleaning.plus(BETWEEN_CLEANINGS);
            setup = line.setup(opening, ovenCleaning);
        }
        unreleased.removeIf(
                sale -> Objects.requireNonNull(sale.order().releaseAt()).isBefore(time.plus(line.pace())));

        List<Order> orders = new ArrayList<>();
        List<String> cancelled = new ArrayList<>();
        if (batches % 3 == 1 && hasRoom()) {
            orders.add(rushOrder());
        } else if (!unreleased.isEmpty()) {
            Sale sale = unreleased.remove(random.nextInt(unreleased.size()));
            if (batches % 3 == 0) {
                cancelled.add(sale.order().id());
                busyUntil = busyUntil.minus(line.pace());
            } else {
                orders.add(resized(sale));
            }
        }
        while (hasRoom()) {
            orders.add(usualOrder());
        }
        Collections.shuffle(orders, random);
        batches++;
        return new Batch(
                line.id() + "-" + batches,
                line.id(),
                time,
                setup,
                orders,
                cancelled,
                List.of(),
                null,
                fault.news(batches, time),
                false,
                false);
    }

    private boolean hasRoom() {
        return busyUntil.isBefore(time.plus(BACKLOG));
    }

    /** Due sooner than the line can manage behind its frozen work, as rush orders are. */
    private Order rushOrder() {
        Product product = anyProduct();
        busyUntil = busyUntil.plus(line.pace());
        Instant dueAt = time.truncatedTo(ChronoUnit.MINUTES).plus(RUSH_LEAD_TIME);
        return new Order(
                "Rush " + id(product), product.family(), null, dueAt, RUSH_WEIGHT, line.operations(product, 75));
    }

    /** It must be fresh, so it is released only a few hours before it is due. */
    private Order usualOrder() {
        Product product = anyProduct();
        busyUntil = busyUntil.plus(line.pace());
        Instant dueAt = busyUntil.plus(LEAD_TIME).plus(line.pace().multipliedBy(random.nextInt(3)));
        Instant releaseAt = busyUntil.minus(LEAD_TIME).minus(line.pace());
        return sell(
                product, new Order(id(product), product.family(), releaseAt, dueAt, 1, line.operations(product, 100)));
    }

    private Order resized(Sale sale) {
        int percent = 70 + 10 * random.nextInt(7);
        return sell(sale.product(), sale.order().withOperations(line.operations(sale.product(), percent)));
    }

    private Order sell(Product product, Order order) {
        unreleased.add(new Sale(product, order));
        return order;
    }

    /** Dealt from a shuffled deck, so that the whole range is always on the chart. */
    private Product anyProduct() {
        if (deck.isEmpty()) {
            deck.addAll(line.products());
            Collections.shuffle(deck, random);
        }
        return deck.removeLast();
    }

    private String id(Product product) {
        return product.name() + " " + ++sales;
    }
}
