package dev.nowait.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.ExitCode;

/** Turns Ctrl-C and SIGTERM into a request to finish, after which the process exits with the command's own code. */
public final class Interruption {
    private static final long GRACE_SECONDS = 60;
    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

    private volatile boolean requested;
    private final Thread hook = new Thread(this::awaitFinish, "nowait-interruption");

    private Interruption() {}

    /** Java's only supported way to learn of a signal is a shutdown hook, and only a halt can then set the code. */
    static Interruption watch() {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(interruption.hook);
        return interruption;
    }

    public static void finished(int exitCode) {
        EXIT_CODE.complete(exitCode);
    }

    boolean requested() {
        return requested;
    }

    void stopWatching() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The signal has come, and the hook waits for the exit code.
        }
    }

    private void awaitFinish() {
        requested = true;
        Runtime.getRuntime()
                .halt(EXIT_CODE
                        .completeOnTimeout(ExitCode.SOFTWARE, GRACE_SECONDS, TimeUnit.SECONDS)
                        .join());
    }
}
