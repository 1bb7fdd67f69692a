package dev.nowait.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.local.ChildProcess;
import java.io.IOException;

/** The signals that Java cannot send by itself. */
public enum Signals {
    /** Freezes the process, as a long collection or a suspended machine would. */
    STOP,
    CONT,
    INT;

    /** Ctrl-C; or, where this process's children ignore that, as a shell's background jobs do, SIGTERM. */
    public static void interrupt(ChildProcess process) throws IOException, InterruptedException {
        if (new ProcessBuilder("sh", "-c", "kill -INT $$").start().waitFor() == 0) {
            process.terminate();
        } else {
            INT.sendTo(process);
        }
    }

    public void sendTo(ChildProcess process) throws IOException, InterruptedException {
        String command = "kill -" + name() + " " + process.handle().pid();
        assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor())
                .as(command)
                .isZero();
    }
}
