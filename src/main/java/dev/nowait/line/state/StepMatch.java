package dev.nowait.line.state;

import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells which operations of two versions of an order are the same: the longest run of like stages that both keep in order. */
public final class StepMatch {
    public static final int NONE = -1;

    private StepMatch() {}

    /** For each step of the new version, its step in the old one, or {@link #NONE}. */
    public static int[] of(Order old, Order next) {
        return of(old, next, step -> false);
    }

    /** Where a stage repeats and a visit is missing, that is a finished one if it can be. */
    public static int[] of(Order old, Order next, IntPredicate finished) {
        List<String> from = stages(old);
        List<String> to = stages(next);
        if (from.equals(to)) {
            return IntStream.range(0, to.size()).toArray();
        }
        int[][] worth = new int[from.size() + 1][to.size() + 1];
        for (int one = from.size() - 1; one >= 0; one--) {
            int pair = from.size() + (finished.test(one) ? 0 : 1);
            for (int other = to.size() - 1; other >= 0; other--) {
                int matched = from.get(one).equals(to.get(other)) ? pair + worth[one + 1][other + 1] : 0;
                worth[one][other] = Math.max(matched, Math.max(worth[one + 1][other], worth[one][other + 1]));
            }
        }
        int[] match = new int[to.size()];
        Arrays.fill(match, NONE);
        for (int one = 0, other = 0; one < from.size() && other < to.size(); ) {
            int pair = from.size() + (finished.test(one) ? 0 : 1);
            if (from.get(one).equals(to.get(other)) && worth[one][other] == pair + worth[one + 1][other + 1]) {
                match[other++] = one++;
            } else if (worth[one + 1][other] == worth[one][other]) {
                one++;
            } else {
                other++;
            }
        }
        return match;
    }

    private static List<String> stages(Order order) {
        return order.operations().stream().map(Operation::stage).toList();
    }
}
