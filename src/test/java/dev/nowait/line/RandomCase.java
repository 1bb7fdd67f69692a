package dev.nowait.line;

import dev.nowait.search.SearchOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** One try of a {@link RandomProperty}: its random numbers, its lines, and what it turned out to cover. */
final class RandomCase {
    /** The case got as far as its assertions, and was not refused before. */
    static final String REAL = "real";

    final Random random;
    final List<TestLine> lines = new ArrayList<>();
    private final Set<String> covered = new TreeSet<>();

    /** The seed is mixed, since neighbouring seeds give {@link Random} the same first numbers. */
    RandomCase(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** Held to brute force. */
    TestLine line() {
        return watch(new TestLine());
    }

    TestLine line(SearchOptions options, int bruteForceLimit) {
        return watch(new TestLine(Events.LINE, options, bruteForceLimit));
    }

    void covers(String what) {
        covered.add(what);
    }

    Set<String> covered() {
        lines.forEach(line -> covered.addAll(KindsOfNews.in(line.exchanges())));
        return covered;
    }

    private TestLine watch(TestLine line) {
        lines.add(line.recording());
        return line;
    }
}
