package dev.nowait.search.bound;

/** The inner loop of {@link PathRelaxation}, in a form that the JIT turns into vector instructions. */
public final class MinPlus {
    private MinPlus() {}

    /**
     * Offers every node one more successor, keeping each node's two cheapest. A key is a cost with its successor's
     * number in the low bits, so a plain minimum also tells which successor won, and the loop needs no branch. Java
     * 17 does not vectorise {@code Math.min}, so minima are taken by sign masks; no key may be negative.
     *
     * @param costBits a mask that clears the low bits
     * @param base the successor's own key
     */
    static void relax(int[] delays, int factor, int costBits, int base, int[] best, int[] second) {
        for (int node = 0; node < delays.length; node++) {
            int key = (delays[node] * factor & costBits) + base;
            int lowest = best[node];
            int runnerUp = second[node];
            int lead = key - lowest;
            lead &= lead >> 31;
            int loserLead = key - lead - runnerUp;
            best[node] = lowest + lead;
            second[node] = runnerUp + (loserLead & loserLead >> 31);
        }
    }
}
