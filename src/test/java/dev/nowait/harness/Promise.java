package dev.nowait.harness;

import java.util.List;

/** A checker for one of the promises in {@code docs/guarantees.md}. */
public interface Promise {
    List<Promise> ALL = List.of(new EveryBatchOnce(), new RevisionsRiseByOne(), new NoOrderLostOrMoved());

    /** A sentence for each way in which this history breaks the promise. */
    List<String> breaches(History history);
}
