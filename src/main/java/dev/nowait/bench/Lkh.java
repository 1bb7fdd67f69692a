package dev.nowait.bench;

import dev.nowait.line.event.Refusal;
import dev.nowait.local.ChildProcess;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs the user's own binary of Helsgaun's LKH-3 on the matrix of start delays: as a travelling repairman problem for
 * flowtime, and as an asymmetric tour for makespan. Its sequence is then timed by our rules.
 */
record Lkh(Path binary, Duration box, long seed) {
    static final String NAME = "LKH-3";

    Lkh {
        if (!Files.isRegularFile(binary) || !Files.isExecutable(binary)) {
            throw new Refusal("--lkh " + binary + " is not an executable file");
        }
    }

    long solve(Instance instance, Path folder) throws IOException, InterruptedException {
        boolean makespan = Objective.MAKESPAN.equals(instance.criterion());
        Path tour = folder.resolve("lkh.tour");
        Files.deleteIfExists(tour);
        Files.writeString(folder.resolve("lkh.problem"), problem(instance, makespan));
        Files.write(
                folder.resolve("lkh.par"),
                List.of(
                        makespan ? "" : "SPECIAL",
                        "PROBLEM_FILE = lkh.problem",
                        "TOUR_FILE = lkh.tour",
                        "RUNS = 1",
                        "MAX_TRIALS = 1000000000",
                        "TRACE_LEVEL = 0",
                        "SEED = " + seed,
                        "TIME_LIMIT = " + box.toMillis() / 1e3));
        ProcessBuilder command =
                new ProcessBuilder(binary.toAbsolutePath().toString(), "lkh.par").directory(folder.toFile());
        try (ChildProcess lkh = new ChildProcess(command, folder.resolve("lkh.log"))) {
            if (lkh.awaitExit(FreshSolver.PATIENCE) != 0 || !Files.exists(tour)) {
                throw lkh.failure("LKH gave no tour");
            }
        }
        return instance.cost(sequence(Files.readAllLines(tour), instance.size()))
                .value();
    }

    /** Node 1 is the depot, and job {@code j} is node {@code j + 2}. */
    static String problem(Instance instance, boolean makespan) {
        StringBuilder text = new StringBuilder("NAME: nowait\nTYPE: ")
                .append(makespan ? "ATSP" : "TRP")
                .append("\nDIMENSION: ")
                .append(instance.size() + 1)
                .append("\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n");
        appendRow(text, 0, instance.floor(), 0, instance.jobs());
        for (Job from : instance.jobs()) {
            Floor floor = instance.floor().copy();
            long start = floor.place(from);
            appendRow(text, makespan ? from.length() : 0, floor, start, instance.jobs());
        }
        return text.append("EOF\n").toString();
    }

    private static void appendRow(StringBuilder text, long toDepot, Floor floor, long start, List<Job> jobs) {
        text.append(toDepot);
        for (Job to : jobs) {
            text.append(' ').append(floor.earliestStart(to) - start);
        }
        text.append('\n');
    }

    static int[] sequence(List<String> tourFile, int size) {
        List<Integer> nodes = new ArrayList<>(tourFile.stream()
                .map(String::strip)
                .filter(line -> line.matches("\\d+"))
                .map(Integer::valueOf)
                .toList());
        if (!nodes.stream()
                .sorted()
                .toList()
                .equals(IntStream.rangeClosed(1, size + 1).boxed().toList())) {
            throw new IllegalStateException("LKH's tour does not hold every order once");
        }
        Collections.rotate(nodes, -nodes.indexOf(1));
        return nodes.stream().skip(1).mapToInt(node -> node - 2).toArray();
    }
}
