package dev.nowait.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nowait.local.ChildProcess;
import dev.nowait.local.Cleanup;
import dev.nowait.local.Launcher;
import dev.nowait.local.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.Awaitility;

/** A real schema registry on loopback, which Maven has unpacked. Tests share it, and keep apart by their subjects. */
public final class Apicurio {
    /** A class that freezes the registry holds this lock alone; the others hold it to read. */
    public static final String LOCK = "apicurio";

    private static final Path DIR = Path.of("target", "apicurio").toAbsolutePath();
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Cleanup AT_EXIT = new Cleanup();

    private static Apicurio shared;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final int port = Ports.free();
    private final ChildProcess process;

    private Apicurio() throws IOException {
        List<String> arguments = new ArrayList<>(Command.QUICK_START);
        try (var jars = Files.newDirectoryStream(DIR, "*-runner.jar")) {
            arguments.addAll(List.of(
                    "-Xmx256m",
                    "-Dquarkus.http.host=" + Ports.LOOPBACK,
                    "-Dquarkus.http.port=" + port,
                    "-jar",
                    jars.iterator().next().toString()));
        }
        ProcessBuilder builder = Launcher.java(arguments).directory(DIR.toFile());
        // Variables could point it at a real database, broker or login server.
        builder.environment().clear();
        process = AT_EXIT.open(() -> new ChildProcess(builder, DIR.resolve("log")));
        Awaitility.await("Apicurio")
                .atMost(Plant.PATIENCE)
                .ignoreExceptions()
                .until(() ->
                        !process.isAlive() || call("GET", "/subjects", null).isArray());
        if (!process.isAlive()) {
            throw process.failure("Apicurio has ended");
        }
    }

    public static synchronized Apicurio shared() {
        if (shared == null) {
            try {
                shared = new Apicurio();
            } catch (IOException e) {
                throw new UncheckedIOException("`mvn verify` unpacks Apicurio into " + DIR, e);
            }
        }
        return shared;
    }

    public String url() {
        return "http://" + Ports.LOOPBACK + ":" + port + "/apis/ccompat/v6";
    }

    /** Registers a file of {@code schemas/released} as it stands, as the manual tells a user to. */
    public int registerReleased(String subject, String name) throws IOException {
        return register(subject, Files.readString(Path.of("schemas", "released", name + ".avsc")));
    }

    public int register(String subject, String avroSchema) {
        return register(subject, JSON.createObjectNode().put("schema", avroSchema));
    }

    /** Registers a request's body: {@code schema}, and perhaps {@code schemaType} and {@code references}. */
    public int register(String subject, JsonNode entry) {
        return call("POST", "/subjects/" + subject + "/versions", entry)
                .required("id")
                .intValue();
    }

    /** The ids of the subject's versions, oldest first. */
    public List<Integer> ids(String subject) {
        String versions = "/subjects/" + subject + "/versions";
        return call("GET", versions, null)
                .valueStream()
                .map(version -> call("GET", versions + "/" + version, null)
                        .required("id")
                        .intValue())
                .toList();
    }

    public void demandFullCompatibility(String subject) {
        call("PUT", "/config/" + subject, JSON.createObjectNode().put("compatibility", "FULL_TRANSITIVE"));
    }

    /** Until the result is closed, the registry takes connections and answers nothing. */
    public AutoCloseable freeze() throws IOException, InterruptedException {
        Signals.STOP.sendTo(process);
        return () -> Signals.CONT.sendTo(process);
    }

    private JsonNode call(String method, String path, JsonNode body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url() + path))
                .timeout(Plant.PATIENCE)
                .header("Content-Type", "application/json")
                .method(
                        method,
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body.toString()))
                .build();
        try {
            HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
            assertThat(response.statusCode()).as(response::body).isEqualTo(200);
            return JSON.readTree(response.body());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(method + " " + path + " failed", e);
        }
    }
}
