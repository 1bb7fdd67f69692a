package dev.nowait.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.local.ChildProcess;
import java.io.IOException;

/** The signals that Java cannot send by itself. */
public enum Signals {
    /** Freezes the process, as a long collection or a suspended machine would. */
    STOP,
    CONT,
    /** Ctrl-C. */
    INT;

    public void sendTo(ChildProcess process) throws IOException, InterruptedException {
        String command = "kill -" + name() + " " + process.handle().pid();
        assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor())
                .as(command)
                .isZero();
    }
}
