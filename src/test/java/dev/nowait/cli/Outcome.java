package dev.nowait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.Main;
import dev.nowait.line.event.Schedule;
import dev.nowait.wire.ScheduleJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What a command printed, and its exit code. */
record Outcome(int exitCode, String out, String err) {
    /** Runs a command in this JVM. */
    static Outcome of(Object... arguments) {
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out, true, UTF_8));
        System.setErr(new PrintStream(err, true, UTF_8));
        try {
            int code = Main.run(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
            return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
        } finally {
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }

    /** Runs a process to its end, with its output in files under {@code scratch}. */
    static Outcome ofProcess(ProcessBuilder command, Path scratch) throws IOException, InterruptedException {
        Path out = Files.createTempFile(scratch, "out", "");
        Path err = Files.createTempFile(scratch, "err", "");
        Process process =
                command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        return new Outcome(exitCodeOf(process), Files.readString(out), Files.readString(err));
    }

    static int exitCodeOf(Process process) throws InterruptedException {
        if (!process.waitFor(2, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw new AssertionError("the process did not end");
        }
        return process.exitValue();
    }

    /** The schedules of {@code --format json}. */
    List<Schedule> schedules() {
        return out.lines().map(line -> ScheduleJson.read(line.getBytes(UTF_8))).toList();
    }
}
