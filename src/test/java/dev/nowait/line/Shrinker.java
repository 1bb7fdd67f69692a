package dev.nowait.line;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.wire.BatchJson;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Drops batches, entries of lists and optional fields from a stream, for as long as it still fails. */
final class Shrinker {
    private static final Set<String> NEEDED =
            Set.of("batchId", "lineId", "asOf", "orderId", "downtimeId", "name", "from", "to", "start", "end");

    private final ArrayNode revisions;
    private final Predicate<BatchStream> fails;

    private Shrinker(BatchStream stream, Predicate<BatchStream> fails) {
        this.fails = fails;
        ObjectMapper json = new ObjectMapper();
        revisions = json.createArrayNode();
        try {
            for (List<Batch> folded : stream.revisions()) {
                ArrayNode group = revisions.addArray();
                for (String line : BatchStream.text(folded).lines().toList()) {
                    group.add(json.readTree(line));
                }
            }
        } catch (JsonProcessingException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static BatchStream shrink(BatchStream stream, Predicate<BatchStream> fails) {
        Shrinker shrinker = new Shrinker(stream, fails);
        JsonNode before;
        do {
            before = shrinker.revisions.deepCopy();
            shrinker.dropRuns();
            shrinker.prune(shrinker.revisions);
            shrinker.unfold();
        } while (!shrinker.revisions.equals(before));
        return shrinker.stream();
    }

    /** Long streams lose most of their revisions here, many at a time. */
    private void dropRuns() {
        for (int length = revisions.size() / 2; length > 1; length /= 2) {
            for (int from = revisions.size() - length; from > 0; from -= length) {
                ArrayNode whole = revisions.deepCopy();
                for (int dropped = 0; dropped < length; dropped++) {
                    revisions.remove(from);
                }
                if (!stillFails()) {
                    revisions.removeAll().addAll(whole);
                }
            }
        }
    }

    private void prune(JsonNode node) {
        if (node instanceof ArrayNode list) {
            for (int index = list.size() - 1; index >= 0; index--) {
                JsonNode dropped = list.remove(index);
                if (!stillFails()) {
                    list.insert(index, dropped);
                }
            }
        } else if (node instanceof ObjectNode object) {
            List<String> names =
                    object.properties().stream().map(Map.Entry::getKey).toList();
            for (String name : names) {
                if (!NEEDED.contains(name)) {
                    JsonNode dropped = object.remove(name);
                    if (!stillFails()) {
                        object.set(name, dropped);
                    }
                }
            }
        }
        node.forEach(this::prune);
    }

    /** Gives a batch a revision of its own, so that its schedule can be seen. */
    private void unfold() {
        for (int index = 0; index < revisions.size(); index++) {
            ArrayNode folded = (ArrayNode) revisions.get(index);
            if (folded.size() > 1) {
                JsonNode first = folded.remove(0);
                revisions.insertArray(index).add(first);
                if (!stillFails()) {
                    revisions.remove(index);
                    folded.insert(0, first);
                }
            }
        }
    }

    private boolean stillFails() {
        try {
            return fails.test(stream());
        } catch (Refusal unreadable) {
            return false;
        }
    }

    private BatchStream stream() {
        List<List<Batch>> groups = new ArrayList<>();
        for (JsonNode group : revisions) {
            groups.add(group.valueStream()
                    .flatMap(batch -> BatchJson.readAll(batch.toString()).stream())
                    .toList());
        }
        return new BatchStream(groups);
    }
}
