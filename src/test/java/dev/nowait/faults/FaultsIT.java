package dev.nowait.faults;

import dev.nowait.harness.Plant;
import dev.nowait.local.QuietLogs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** The promises hold while real processes join, stop, die, freeze and lose their network. {@code docs/guarantees.md} has the commands. */
@Isolated("the feeder sends at its own pace, so slowed workers would fall ever further behind")
class FaultsIT {
    private static final long SEED = Long.getLong("faults.seed", 1);

    private final Random random = new Random(SEED);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path brokerDir;

    @Test
    @DisabledIfSystemProperty(named = "faults", matches = "long")
    void promisesHoldOnOneBroker() throws Exception {
        run(1, 12, run -> {
            run.begin();
            run.inflict(shuffled(Fault::inShortForm), 300);
        });
    }

    @Test
    @EnabledIfSystemProperty(
            named = "faults",
            matches = "long",
            disabledReason = "takes minutes; run with -Dfaults=long")
    void promisesHoldThroughAnUpgradeOnThreeBrokers() throws Exception {
        Release1 release1 = Release1.obtain();
        run(3, 50, run -> {
            run.beginWithUpgradeFrom(release1);
            run.inflict(shuffled(Fault::inLongForm), 20_000);
        });
    }

    private List<Fault> shuffled(ToIntFunction<Fault> times) {
        List<Fault> faults = new ArrayList<>();
        for (Fault fault : Fault.values()) {
            faults.addAll(Collections.nCopies(times.applyAsInt(fault), fault));
        }
        Collections.shuffle(faults, random);
        return faults;
    }

    private void run(int brokerCount, int lines, ThrowingConsumer<FaultRun> steps) throws Exception {
        QuietLogs.off();
        try (Brokers brokers = new Brokers(brokerCount, Workers.MOST, brokerDir);
                Plant plant = Plant.on(brokers.bootstrapServers());
                FaultRun run = new FaultRun(random, brokers, plant, lines)) {
            System.out.println("Seed " + SEED + "; workers' logs in " + plant.dir() + ", brokers' in " + brokerDir);
            steps.accept(run);
            run.assertPromisesKept();
        }
    }
}
