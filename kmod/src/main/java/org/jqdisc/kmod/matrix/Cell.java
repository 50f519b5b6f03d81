package org.jqdisc.kmod.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.vm.Cache;
import org.jspecify.annotations.Nullable;

/** What became of one kind on one kernel. Its steps end with the first that fails. */
public final class Cell {
    /** {@code report} is what the step has shown, or why it failed. */
    record Step(String name, Duration time, boolean failed, String report) {}

    private final String kernel;
    private final String kind;
    private final List<Step> steps = new ArrayList<>();
    private boolean isLeftOut;
    private @Nullable String logNote;

    Cell(String kernel, String kind) {
        this.kernel = kernel;
        this.kind = kind;
    }

    public boolean isRed() {
        return steps.stream().anyMatch(Step::failed);
    }

    /** For a red cell: the step, the first line of the reason, and where the log is. */
    public String complaint() {
        Step last = steps.get(steps.size() - 1);
        return this + " failed at \"" + last.name + "\": " + headline(last) + (logNote == null ? "" : "\n" + logNote);
    }

    String kernel() {
        return kernel;
    }

    String kind() {
        return kind;
    }

    List<Step> steps() {
        return steps;
    }

    boolean isLeftOut() {
        return isLeftOut;
    }

    /** Whether there are steps left to take. */
    boolean isOpen() {
        return !isLeftOut && !isRed();
    }

    /** For a kernel that has the kind itself. */
    void leaveOut() {
        isLeftOut = true;
    }

    /** Takes a step, unless an earlier one has settled the matter. */
    void show(String name, Supplier<String> work) {
        if (!isOpen()) {
            return;
        }
        long start = System.nanoTime();
        try {
            String shown = work.get();
            steps.add(new Step(name, Duration.ofNanos(System.nanoTime() - start), false, shown));
        } catch (RuntimeException e) {
            // A faulty module can make any code fail that reads its replies, and the other cells must still run.
            String reason = Objects.requireNonNullElseGet(e.getMessage(), e::toString);
            steps.add(new Step(name, Duration.ofNanos(System.nanoTime() - start), true, reason));
        }
    }

    void take(String name, Runnable work) {
        show(name, () -> {
            work.run();
            return "";
        });
    }

    /** Writes every step, and then {@code more}, to a file in a directory. */
    void keepLog(Path directory, String more) {
        var text = new StringBuilder(this + "\n");
        for (Step step : steps) {
            text.append(step.failed ? "FAILED " : "ok     ").append(step.name).append('\n');
            text.append(step.report.indent(4));
        }
        Path file = directory.resolve(kind + "-" + fileName(kernel) + ".log");
        try {
            Files.createDirectories(directory);
            Files.write(file, (text + more).getBytes(UTF_8));
            logNote = "Its log is " + file;
        } catch (IOException e) {
            logNote = new KmodException("write " + file, e, "Name another directory with --logs.").getMessage();
        }
    }

    static String headline(Step step) {
        return step.report.lines().findFirst().orElse("").replaceFirst(" Its log:$", "");
    }

    @Override
    public String toString() {
        return kind + " on " + Printable.text(kernel);
    }

    private static String fileName(String kernel) {
        return kernel.matches("[\\w.+-]{1,100}") ? kernel : Cache.digest(kernel);
    }
}
