package dev.nowait.wire.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;

/** The ids under which the registry has our own schemas. They never change, so they are kept. Thread-safe. */
public final class OwnSchemas {
    /** How many of a subject's newest versions are read, when the registry does not find ours by itself. */
    private static final int VERSIONS_COMPARED = 20;

    /**
     * Any of these schemas, the earlier the better, under this topic's subject.
     *
     * @param remedy what to do if it has none
     */
    public record Request(String topic, List<Schema> acceptable, String remedy) {}

    /** One of our schemas, and its id. */
    public record Entry(Schema schema, int id) {}

    private final Registry registry;
    private final boolean autoRegister;
    private final Map<Request, Entry> entries = new ConcurrentHashMap<>();
    private final Map<Request, String> failures = new ConcurrentHashMap<>();

    public OwnSchemas(Registry registry, boolean autoRegister) {
        this.registry = registry;
        this.autoRegister = autoRegister;
    }

    /** If the settings allow, the first acceptable schema is registered. */
    public Entry find(Request request) {
        Entry entry = entries.get(request);
        if (entry == null) {
            try {
                entry = autoRegister ? register(request) : lookUp(request);
            } catch (RegistryUnavailableException e) {
                failures.put(request, String.valueOf(e.getMessage()));
                throw e;
            }
            entries.put(request, entry);
        }
        return entry;
    }

    /** Repeats a failure with no call, until {@link #find} has succeeded. So only the first caller waits in vain. */
    public Entry findUnlessFailing(Request request) {
        String failure = failures.get(request);
        if (failure != null && !entries.containsKey(request)) {
            throw new RegistryUnavailableException(failure);
        }
        return find(request);
    }

    private Entry register(Request request) {
        Schema schema = request.acceptable().getFirst();
        String task = task("register", request);
        return entry(schema, registry.call(task, path(request) + "/versions", body(schema)), task);
    }

    private Entry lookUp(Request request) {
        String task = task("look up", request);
        Answer answer = null;
        List<Entry> listed = null;
        for (Schema schema : request.acceptable()) {
            answer = registry.call(task, path(request), body(schema));
            if (!answer.isNotFound()) {
                return entry(schema, answer, task);
            }
            listed = listed == null ? versions(request, task) : listed;
            for (Entry version : listed) {
                if (version.schema().equals(schema)) {
                    return new Entry(schema, version.id());
                }
            }
        }
        throw new RegistryUnavailableException(
                Objects.requireNonNull(answer).failure(task).getMessage() + "; " + request.remedy());
    }

    /** Apicurio compares a schema's text, so a line break hides ours from its look-up. Parsed schemas compare equal. */
    private List<Entry> versions(Request request, String task) {
        String path = path(request) + "/versions";
        Answer listing = registry.call(task, path, null);
        if (!listing.isOk()) {
            return List.of();
        }
        List<Integer> newest = listing.body()
                .valueStream()
                .filter(JsonNode::isInt)
                .map(JsonNode::intValue)
                .sorted(Comparator.reverseOrder())
                .limit(VERSIONS_COMPARED)
                .toList();
        return newest.stream()
                .flatMap(version ->
                        parsed(registry.call(task, path + "/" + version, null).body()).stream())
                .toList();
    }

    /** Empty for what cannot be ours, since ours parse by themselves. */
    private static Optional<Entry> parsed(JsonNode version) {
        try {
            Schema schema = new Schema.Parser().parse(version.path("schema").asText());
            return Optional.of(version.path("id")).filter(JsonNode::isInt).map(id -> new Entry(schema, id.intValue()));
        } catch (RuntimeException | StackOverflowError _) {
            return Optional.empty();
        }
    }

    private static Entry entry(Schema schema, Answer answer, String task) {
        if (!answer.isOk() || !answer.body().path("id").isInt()) {
            throw answer.failure(task);
        }
        return new Entry(schema, answer.body().path("id").intValue());
    }

    private static JsonNode body(Schema schema) {
        return JsonNodeFactory.instance.objectNode().put("schema", schema.toString());
    }

    private static String path(Request request) {
        return Registry.subjectPath(Registry.subjectOf(request.topic()));
    }

    private static String task(String verb, Request request) {
        return verb + " " + request.acceptable().getFirst().getName() + ".avsc under the subject "
                + Registry.subjectOf(request.topic());
    }
}
