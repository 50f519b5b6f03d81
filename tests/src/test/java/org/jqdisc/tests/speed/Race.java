package org.jqdisc.tests.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Times tasks in turns, so that whatever else the machine does falls on all of them alike. */
final class Race {
    private static final double MILLIS_PER_TICK = 10;

    interface Task {
        void run() throws Exception;
    }

    /** One task and its times, in milliseconds a run. */
    static final class Lane {
        private final Task task;
        private final int runsPerTurn;
        private final List<Double> wall = new ArrayList<>();
        private long cpuTicks;

        private Lane(Task task, int runsPerTurn) {
            this.task = task;
            this.runsPerTurn = runsPerTurn;
        }

        /** The median. */
        double wall() {
            return wall.stream().sorted().toList().get(wall.size() / 2);
        }

        /** The mean, since the kernel reports only whole ticks. */
        double cpu() {
            return cpuTicks * MILLIS_PER_TICK / runsPerTurn / wall.size();
        }

        private void takeTurn() throws Exception {
            long ticks = cpuTicks();
            long start = System.nanoTime();
            for (int run = 0; run < runsPerTurn; run++) {
                task.run();
            }
            wall.add((System.nanoTime() - start) / 1e6 / runsPerTurn);
            cpuTicks += cpuTicks() - ticks;
        }
    }

    private final List<Lane> lanes = new ArrayList<>();

    /** A task that is quick needs many runs a turn, for the processor's time to register. */
    Lane enter(int runsPerTurn, Task task) {
        lanes.add(new Lane(task, runsPerTurn));
        return lanes.get(lanes.size() - 1);
    }

    void run(int warmUpRounds, int rounds) throws Exception {
        run(warmUpRounds, rounds, () -> {});
    }

    /** {@code reset} runs before each turn and is not timed. */
    void run(int warmUpRounds, int rounds, Task reset) throws Exception {
        for (int round = -warmUpRounds; round < rounds; round++) {
            for (Lane lane : lanes) {
                reset.run();
                (round < 0 ? new Lane(lane.task, lane.runsPerTurn) : lane).takeTurn();
            }
        }
    }

    /** User and system time, of all our threads and of the children that have ended. */
    private static long cpuTicks() throws IOException {
        String stat = Files.readString(Path.of("/proc/self/stat"));
        return Stream.of(stat.substring(stat.lastIndexOf(')') + 2).split(" "))
                .skip(11)
                .limit(4)
                .mapToLong(Long::parseLong)
                .sum();
    }
}
