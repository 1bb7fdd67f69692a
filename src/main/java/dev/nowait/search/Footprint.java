package dev.nowait.search;

import dev.nowait.search.bound.Certifier;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The most heap that a search takes, on either kind of line. A timed search asks its observer for a proof's on top. */
public final class Footprint {
    private static final long MATRIX_BYTES_PER_PAIR = 16;

    /** No matrices are built for larger books than these bytes hold. */
    private static final long MOST_MATRIX_BYTES = 17_000_000;

    private static final long BYTES_PER_ORDER = 2_000;
    private static final long BYTES_PER_OPERATION = 600;

    // A flexible line's population holds the times of every operation, in more members as the box grows.
    private static final long MEMBER_BYTES_PER_ORDER = 120;
    private static final long MEMBER_BYTES_PER_OPERATION = 20;
    private static final long FEWEST_MEMBERS = 20;
    private static final long MOST_MEMBERS = 250;
    private static final long MS_PER_MEMBER = 100;

    // The beams of two threads' sweeps.
    private static final long BEAM_BYTES_PER_ORDER = 80_000;
    private static final long MOST_BEAM_BYTES = 8_000_000;
    // A counted search's proof grows with its generations times its orders.
    private static final double PROOF_BYTES_PER_STEP = 4;
    private static final double LEAST_PROOF_BYTES = 4_000_000;

    private Footprint() {}

    /** A search that makes a fixed number of generations, within this box, asks for nothing: its proof is counted here. */
    public static long bytes(long orders, long operations, Duration box, @Nullable Long generations) {
        long members = Math.min(MOST_MEMBERS, FEWEST_MEMBERS + box.toMillis() / MS_PER_MEMBER);
        double proof =
                generations == null ? 0 : Math.max(LEAST_PROOF_BYTES, PROOF_BYTES_PER_STEP * generations * orders);
        long matrices = Math.min(MOST_MATRIX_BYTES, MATRIX_BYTES_PER_PAIR * orders * orders);
        return Math.max(matrices, Math.min(MOST_BEAM_BYTES, BEAM_BYTES_PER_ORDER * orders))
                + (long) Math.min(Certifier.MOST_PROOF_BYTES, proof)
                + (BYTES_PER_ORDER + members * MEMBER_BYTES_PER_ORDER) * orders
                + (BYTES_PER_OPERATION + members * MEMBER_BYTES_PER_OPERATION) * operations;
    }
}
