package dev.nowait.line;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.nowait.validator.TooManyReadings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Something that must hold for every seed. By default it tries the seeds from 0. With {@code -Dnowait.streams=20000} it
 * tries fresh ones, or those from {@code -Dnowait.seed}. {@link RandomStreams} runs one of them again.
 *
 * @param share its tries for each 100 streams, which is also its number of tries by default
 * @param mustCover what some of the tries must have covered
 */
record RandomProperty(String kind, int share, List<String> mustCover, Consumer<RandomCase> test) {
    private static final int QUICK = 100;
    private static final String GIVEN_UP = "given up";
    private static final long FRESH_SEED = new Random().nextInt(Integer.MAX_VALUE);

    /** One for each kind of plant, named by the prefix and that kind. */
    static Stream<RandomProperty> forEachPlant(
            String prefix, int share, List<String> mustCover, BiConsumer<RandomCase, RandomPlant> test) {
        return Stream.of(RandomPlant.Kind.values())
                .map(kind -> new RandomProperty(
                        prefix + kind, share, mustCover, one -> test.accept(one, new RandomPlant(one.random, kind))));
    }

    DynamicTest asTest() {
        return dynamicTest(kind, () -> {
            List<String> failures = run();
            if (!failures.isEmpty()) {
                throw new AssertionError(failures.size() + " failed:\n" + String.join("\n", failures));
            }
        });
    }

    /** A case that the validator has to give up is counted, and neither passes nor fails. */
    void tryOn(RandomCase one) {
        try {
            test.accept(one);
        } catch (TooManyReadings _) {
            one.covers(GIVEN_UP);
        }
    }

    /** Goes on after a failure, and gives a line for each. */
    List<String> run() {
        Integer streams = Integer.getInteger("nowait.streams");
        long first = Long.getLong("nowait.seed", streams == null ? 0 : FRESH_SEED);
        long tries = Math.max(1, (long) share * (streams == null ? QUICK : streams) / QUICK);
        Consumer<String> log = streams == null ? _ -> {} : System.out::println;
        log.accept(kind + ": " + tries + " tries from seed " + first);
        List<String> failures = new ArrayList<>();
        Map<String, Integer> counts = new TreeMap<>();
        for (long seed = first; seed < first + tries; seed++) {
            RandomCase one = new RandomCase(seed);
            String name = kind + " " + seed + ": ";
            Fault.of(() -> tryOn(one)).ifPresent(fault -> failures.add(name + fault.firstLine()));
            one.covered().forEach(what -> counts.merge(what, 1, Integer::sum));
        }
        log.accept("  failed=" + failures.size() + ", covered " + counts);
        if (failures.isEmpty() && tries >= share) {
            if (2L * counts.getOrDefault(RandomCase.REAL, 0) < tries) {
                failures.add(kind + ": under half of " + tries + " cases were real: " + counts);
            }
            if (200L * counts.getOrDefault(GIVEN_UP, 0) > tries) {
                failures.add(kind + ": the validator gave up too many cases: " + counts);
            }
            mustCover.stream()
                    .filter(what -> !counts.containsKey(what))
                    .forEach(what -> failures.add(kind + ": no case had: " + what));
        }
        return failures;
    }
}
