package org.jqdisc.vm;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** The last lines from the guest's console and from QEMU, and what they say about a failure. */
final class ConsoleLog {
    private static final int KEPT_LINES = 200;

    /** A sign in the log and its meaning. The first that is found wins, since each ends in a panic. */
    private static final List<Map.Entry<String, String>> SIGNS = List.of(
            Map.entry("jqdisc-init: ", "the guest could not be set up"),
            Map.entry("NMI: Not continuing", "the guest's kernel hung"),
            Map.entry("soft lockup", "the guest's kernel hung"),
            Map.entry("RCU Stall", "the guest's kernel hung"),
            Map.entry("hung_task", "a task hung in the guest's kernel"),
            Map.entry("panic_on_warn set", "the guest's kernel gave a warning"),
            Map.entry("Fatal exception", "the guest's kernel oopsed"),
            Map.entry("Kernel panic", "the guest's kernel panicked"));

    private final Deque<String> lines = new ArrayDeque<>();

    /** Reads until QEMU ends. */
    void follow(BufferedReader console) {
        try (console) {
            for (String line = console.readLine(); line != null; line = console.readLine()) {
                add(line);
            }
        } catch (IOException closedWithQemu) {
            // What was read until then is the log.
        }
    }

    synchronized void add(String line) {
        if (lines.size() == KEPT_LINES) {
            lines.removeFirst();
        }
        lines.addLast(line);
    }

    /** Why the machine stopped by itself. */
    synchronized VmException failure() {
        String log = String.join("\n", lines);
        return failure(SIGNS.stream()
                .filter(sign -> log.contains(sign.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("the virtual machine stopped before its command ended"));
    }

    synchronized VmException failure(String cause) {
        return new VmException(lines.isEmpty() ? cause : cause + ". Its log:\n" + String.join("\n", lines));
    }
}
