package dev.nowait.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Dispatches commands before Quarkus starts, since its channels would wait for a broker even for {@code --help}. */
@QuarkusMain
@Command(name = "nowait", mixinStandardHelpOptions = true, description = "Keeps no-wait production lines sequenced.")
public final class Main {
    private Main() {}

    public static void main(String... args) {
        System.exit(new CommandLine(new Main()).execute(args));
    }
}
