package dev.nowait.search.bound;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One layer of the relaxation: the kernel with and without the JIT's vectoriser, and a plain loop with branches. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class MinPlusBenchmark {
    private static final int COST_BITS = -512;
    private static final int FACTOR = 37;

    @Param({"100", "500"})
    public int jobs;

    private int[][] delays;
    private int[] best;
    private int[] second;

    @Setup
    public void prepare() {
        SplittableRandom random = new SplittableRandom(1);
        delays = new int[jobs][];
        Arrays.setAll(delays, job -> random.ints(jobs, 0, 1 << 20).toArray());
        best = new int[jobs];
        second = new int[jobs];
    }

    @Benchmark
    public int[] vectorised() {
        clear();
        for (int job = 0; job < jobs; job++) {
            MinPlus.relax(delays[job], FACTOR, COST_BITS, job, best, second);
        }
        return second;
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
    public int[] notVectorised() {
        return vectorised();
    }

    @Benchmark
    public int[] branching() {
        clear();
        for (int job = 0; job < jobs; job++) {
            int[] row = delays[job];
            for (int node = 0; node < jobs; node++) {
                int key = ((row[node] * FACTOR) & COST_BITS) + job;
                if (key < second[node]) {
                    second[node] = Math.max(best[node], key);
                    best[node] = Math.min(best[node], key);
                }
            }
        }
        return second;
    }

    private void clear() {
        Arrays.fill(best, Integer.MAX_VALUE);
        Arrays.fill(second, Integer.MAX_VALUE);
    }
}
