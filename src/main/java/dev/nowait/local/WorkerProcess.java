package dev.nowait.local;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A worker in a process of its own, as it runs in a plant. */
public final class WorkerProcess extends ChildProcess {
    private static final String PORT = "QUARKUS_HTTP_PORT";
    private static final Duration START_LIMIT = Duration.ofMinutes(3);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final URI address;

    private WorkerProcess(ProcessBuilder builder, Path log, String port) {
        super(builder, log);
        this.address = URI.create("http://" + Ports.LOOPBACK + ":" + port + "/");
    }

    /**
     * Starts a worker, and does not wait for it.
     *
     * @param settings in environment form; the HTTP port is a free one unless they name it
     * @param dir the worker's working folder, where its log and temporary files go
     */
    public static WorkerProcess start(Map<String, String> settings, List<String> jvmOptions, Path dir) {
        List<String> options = new ArrayList<>(jvmOptions);
        options.add("-Djava.io.tmpdir=" + dir.toAbsolutePath()); // a killed worker cannot delete its temporary files
        ProcessBuilder builder = Launcher.command(options, List.of("worker")).directory(dir.toFile());
        builder.environment().putAll(settings);
        String port = builder.environment().computeIfAbsent(PORT, unset -> Integer.toString(Ports.free()));
        return new WorkerProcess(builder, dir.resolve("worker-" + port + ".log"), port);
    }

    /** Where the board, the probes and the metrics are. */
    public URI address() {
        return address;
    }

    public WorkerProcess awaitReady() throws InterruptedException {
        long deadline = System.nanoTime() + START_LIMIT.toNanos();
        while (!isReady()) {
            if (!isAlive()) {
                throw failure("The worker stopped before it was ready");
            }
            if (System.nanoTime() > deadline) {
                throw failure("The worker is not ready after " + START_LIMIT.toSeconds() + " s");
            }
            Thread.sleep(100);
        }
        return this;
    }

    public boolean isReady() {
        return answers("q/health/ready");
    }

    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(address.resolve(path))
                .timeout(Duration.ofSeconds(30))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    }

    /** The sum of a Prometheus metric over its labels; fails if the worker has no such metric. */
    public double metric(String name) {
        return tryGet("q/metrics").stream()
                .flatMap(response -> response.body().lines())
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .map(line -> Double.valueOf(line.replaceFirst("^\\w+(\\{[^}]*})? (\\S+).*", "$2")))
                .reduce(Double::sum)
                .orElseThrow(() -> failure("The worker gives no metric " + name));
    }

    public boolean answers(String probe) {
        return tryGet(probe).filter(response -> response.statusCode() == 200).isPresent();
    }

    private Optional<HttpResponse<String>> tryGet(String path) {
        try {
            return Optional.of(get(path));
        } catch (IOException notListening) {
            return Optional.empty();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }
}
