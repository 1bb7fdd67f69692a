package dev.nowait.bench.instances;

import static java.util.Objects.requireNonNullElse;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Shop;

/** Turns a batch into the search's own input, for measurements that a schedule does not carry. */
public final class Instances {
    private Instances() {}

    /** The batch's orders, all free, on an empty floor. */
    public static Instance of(Batch batch) {
        LineSetup line = setupOf(batch);
        Shop shop = new Shop(
                line.equipment(),
                line.downtimes(),
                Seconds.ceil(requireNonNullElse(batch.asOf(), Taillard.PLAN_START)));
        return new Instance(
                new Floor(shop), batch.orders().stream().map(shop::job).toList(), line.objective());
    }

    /** Benchmark files name no set-up; their orders all list the same stages. */
    public static LineSetup setupOf(Batch batch) {
        return batch.line() != null ? batch.line() : LineSetup.impliedBy(batch.orders());
    }
}
