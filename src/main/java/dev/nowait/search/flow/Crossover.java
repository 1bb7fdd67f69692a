package dev.nowait.search.flow;

import java.util.SplittableRandom;

/** Makes one sequence of two. */
final class Crossover {
    private Crossover() {}

    /**
     * Puts a run of the father's into the mother, at the same positions; false if that changes nothing.
     *
     * @param marked all false, before and after
     */
    static boolean cross(Sequence mother, Sequence father, int[] child, boolean[] marked, SplittableRandom random) {
        int size = child.length;
        int length = 2 + random.nextInt(Math.min(Tuning.LONGEST_RUN, size / 2));
        int from = Math.max(0, Math.min(size - length, random.nextInt(size + length / 2) - length / 2));
        boolean differs = false;
        for (int position = from; position < from + length; position++) {
            int job = father.sequence[position];
            marked[job] = true;
            differs |= father.successors[job] != mother.successors[job];
        }
        int kept = keepUnmarked(mother, child, marked);
        System.arraycopy(child, from, child, from + length, kept - from);
        System.arraycopy(father.sequence, from, child, from, length);
        return differs;
    }

    /** Copies the mother's unmarked jobs to the child, clears the marks, and gives the number copied. */
    static int keepUnmarked(Sequence mother, int[] child, boolean[] marked) {
        int kept = 0;
        for (int job : mother.sequence) {
            if (marked[job]) {
                marked[job] = false;
            } else {
                child[kept++] = job;
            }
        }
        return kept;
    }
}
