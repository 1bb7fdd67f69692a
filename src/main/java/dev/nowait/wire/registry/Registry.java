package dev.nowait.wire.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Text;
import dev.nowait.wire.registry.RegistryHttp.Answer;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/** Schemas and their ids, by Confluent's REST API. An id's schema never changes, so answers are kept. Thread-safe. */
public final class Registry {
    private static final int CACHED_SCHEMAS = 200;
    private static final int MAX_REFERENCES = 50;

    /** One of our schemas, and its id under some subject. */
    public record Entry(Schema schema, int id) {}

    private record Request(String subject, List<Schema> acceptable) {}

    private final RegistryHttp http;
    private final boolean autoRegister;
    private final Map<Integer, Optional<Schema>> schemas = new ConcurrentHashMap<>();
    private final Map<Request, Entry> entries = new ConcurrentHashMap<>();

    public Registry(RegistrySettings settings) {
        this.http = new RegistryHttp(settings);
        this.autoRegister = settings.autoRegister();
    }

    /** The Avro schema with this id; empty if the id is a JSON Schema's, whose records are plain JSON. */
    public Optional<Schema> writerSchema(int id) {
        Optional<Schema> schema = schemas.get(id);
        if (schema == null) {
            schema = fetch(id);
            // Real topics see a handful of schemas, so anything finer than starting afresh would go unused.
            if (schemas.size() >= CACHED_SCHEMAS) {
                schemas.clear();
            }
            schemas.put(id, schema);
        }
        return schema;
    }

    /**
     * The first of these schemas that the subject has. If the settings allow, that is the very first, which is registered.
     *
     * @param remedy what to do if it has none
     */
    public Entry firstOf(String subject, List<Schema> acceptable, String remedy) {
        Request request = new Request(subject, acceptable);
        Entry entry = entries.get(request);
        if (entry == null) {
            entry = ask(subject, acceptable, remedy);
            entries.put(request, entry);
        }
        return entry;
    }

    private Entry ask(String subject, List<Schema> acceptable, String remedy) {
        Schema schema = acceptable.get(0);
        String task =
                (autoRegister ? "register " : "look up ") + schema.getName() + ".avsc under the subject " + subject;
        JsonNode request = JsonNodeFactory.instance.objectNode().put("schema", schema.toString());
        Answer answer = http.call(task, subjectPath(subject) + (autoRegister ? "/versions" : ""), request);
        if (answer.status() == 200 && answer.body().path("id").isInt()) {
            return new Entry(schema, answer.body().path("id").intValue());
        }
        if (autoRegister || !answer.notFound()) {
            throw answer.failure(task);
        }
        if (acceptable.size() == 1) {
            throw new RegistryUnavailableException(answer.failure(task).getMessage() + "; " + remedy);
        }
        return ask(subject, acceptable.subList(1, acceptable.size()), remedy);
    }

    private Optional<Schema> fetch(int id) {
        JsonNode entry = get(id, "/schemas/ids/" + id, "which the registry does not have");
        String type = entry.path("schemaType").asText("AVRO");
        if (type.equals("JSON")) {
            return Optional.empty();
        }
        if (!type.equals("AVRO")) {
            throw unusable(id, "which is " + Text.printable(type, 20) + ", not Avro or JSON");
        }
        // Only the writer's layout matters here, and registries hold schemas that Avro's strict checks would reject.
        Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        return Optional.of(parse(id, entry, parser, new HashSet<>()));
    }

    /** Parses the schemas that an entry refers to, so that the parser knows their names, and then the entry's own. */
    private Schema parse(int id, JsonNode entry, Schema.Parser parser, Set<String> seen) {
        for (JsonNode reference : entry.path("references")) {
            String path = subjectPath(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt();
            if (seen.add(path)) {
                if (seen.size() > MAX_REFERENCES) {
                    throw unusable(id, "which refers to more than " + MAX_REFERENCES + " other schemas");
                }
                parse(
                        id,
                        get(id, path + "?deleted=true", "which refers to a schema that the registry does not have"),
                        parser,
                        seen);
            }
        }
        try {
            return parser.parse(entry.path("schema").asText());
        } catch (RuntimeException | StackOverflowError e) {
            // The parser has no one exception for a bad schema, and follows a chain of named types by recursion.
            throw unusable(id, "which is not a valid Avro schema: " + Text.printable(e.toString(), 200));
        }
    }

    private JsonNode get(int id, String path, String ifNotFound) {
        if (id < 0) {
            throw unusable(id, ifNotFound);
        }
        String task = "fetch schema " + id;
        Answer answer = http.call(task, path, null);
        if (answer.notFound()) {
            throw unusable(id, ifNotFound);
        }
        if (answer.status() != 200 || !answer.body().path("schema").isTextual()) {
            throw answer.failure(task);
        }
        return answer.body();
    }

    private static String subjectPath(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }

    private static Refusal unusable(int id, String why) {
        return new Refusal("the record names schema id " + id + ", " + why);
    }
}
