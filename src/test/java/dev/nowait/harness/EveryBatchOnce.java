package dev.nowait.harness;

import dev.nowait.harness.History.BatchKey;
import dev.nowait.harness.History.Bytes;
import dev.nowait.harness.History.DeadLetter;
import dev.nowait.harness.History.Sent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Every valid batch is in exactly one schedule's {@code batchIds}, in the order sent; every invalid one is exactly one
 * dead letter with its original bytes.
 */
public final class EveryBatchOnce implements Promise {
    /** The records of one line on one partition, whose order Kafka keeps. */
    private record Lane(String lineId, int partition) {}

    @Override
    public List<String> breaches(History history) {
        List<String> breaches = new ArrayList<>();
        checkCoverage(history, breaches);
        checkOrder(history, breaches);
        checkDeadLetters(history, breaches);
        return breaches;
    }

    private static void checkCoverage(History history, List<String> breaches) {
        Set<BatchKey> sent = history.firstSent().keySet();
        Set<BatchKey> seen = new HashSet<>();
        for (BatchKey batch : history.covered()) {
            if (!sent.contains(batch)) {
                breaches.add(batch + " is in a schedule, but was not sent as a valid batch");
            } else if (!seen.add(batch)) {
                breaches.add(batch + " is covered more than once");
            }
        }
        sent.stream()
                .filter(batch -> !seen.contains(batch))
                .forEach(batch -> breaches.add(batch + " is in no schedule"));
        history.schedules().stream()
                .filter(schedule -> schedule.batchIds().isEmpty())
                .forEach(schedule -> breaches.add(
                        "revision " + schedule.revision() + " of line " + schedule.lineId() + " covers no batch"));
    }

    private static void checkOrder(History history, List<String> breaches) {
        Map<BatchKey, Integer> turns = new HashMap<>();
        history.covered().forEach(batch -> turns.putIfAbsent(batch, turns.size()));
        Map<Lane, BatchKey> latest = new HashMap<>();
        for (Sent sent : history.firstSent().values()) {
            BatchKey batch = BatchKey.of(sent.batch());
            if (turns.containsKey(batch)) {
                BatchKey before = latest.put(new Lane(batch.lineId(), sent.partition()), batch);
                if (before != null && turns.get(before) > turns.get(batch)) {
                    breaches.add(batch + " overtook " + before.batchId());
                }
            }
        }
    }

    private static void checkDeadLetters(History history, List<String> breaches) {
        List<Bytes> owed = new ArrayList<>(history.invalid());
        for (DeadLetter letter : history.deadLetters()) {
            if (!owed.remove(letter.bytes())) {
                breaches.add("one dead letter too many: " + letter.bytes() + ", because: " + letter.reason());
            } else if (letter.reason() == null || letter.reason().isBlank()) {
                breaches.add("a dead letter gives no reason: " + letter.bytes());
            }
        }
        owed.forEach(bytes -> breaches.add("no dead letter for " + bytes));
    }
}
