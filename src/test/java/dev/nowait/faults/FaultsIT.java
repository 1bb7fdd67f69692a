package dev.nowait.faults;

import dev.nowait.harness.Plant;
import dev.nowait.local.QuietLogs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The promises hold while real processes join, stop, die and freeze. {@code docs/guarantees.md} has the commands. */
class FaultsIT {
    private static final long SEED = Long.getLong("faults.seed", 1);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path brokerDir;

    @Test
    @DisabledIfSystemProperty(named = "faults", matches = "long")
    void promisesHoldOnOneBroker() throws Exception {
        run(1, EnumSet.complementOf(EnumSet.of(Fault.BROKER_KILLED)), 1, 12, 300);
    }

    @Test
    @EnabledIfSystemProperty(
            named = "faults",
            matches = "long",
            disabledReason = "takes minutes; run with -Dfaults=long")
    void promisesHoldOnThreeBrokers() throws Exception {
        run(3, EnumSet.allOf(Fault.class), 4, 50, 5_000);
    }

    private void run(int brokerCount, Set<Fault> kinds, int timesEach, int lines, int batches) throws Exception {
        QuietLogs.off();
        Random random = new Random(SEED);
        List<Fault> faults = new ArrayList<>();
        kinds.forEach(kind -> faults.addAll(Collections.nCopies(timesEach, kind)));
        Collections.shuffle(faults, random);
        try (Brokers brokers = new Brokers(brokerCount, brokerDir);
                Plant plant = Plant.on(brokers.bootstrapServers())) {
            System.out.println("Seed " + SEED + "; workers' logs in " + plant.dir() + ", brokers' in " + brokerDir);
            new FaultRun(random, brokers, plant).run(faults, lines, batches);
        }
    }
}
