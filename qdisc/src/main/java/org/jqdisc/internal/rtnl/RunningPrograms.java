package org.jqdisc.internal.rtnl;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.bpf.Program;
import org.jqdisc.internal.bpf.Programs;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jspecify.annotations.Nullable;

/** Recognises the eBPF programs of a file among those that the kernel reported. It loads nothing. */
public final class RunningPrograms {
    private RunningPrograms() {}

    /** The installed rule with the written one's programs in place of its own, or null unless it has some and they are those. */
    public static @Nullable Rule named(Rule installed, Rule written) {
        Visit naming = naming(installed.values(), written.values());
        return naming == null ? null : installed.with(installed.values().withDevices(naming));
    }

    /** The same for an action, which stays as it is where the rule would be null. */
    public static Action named(Action installed, Action written) {
        Visit naming = naming(installed.values(), written.values());
        return naming == null ? installed : installed.withDevices(naming);
    }

    /** Whether each program that the written rules name, as its file is now, runs in one of the installed ones. */
    public static boolean areAllRunning(List<Rule> written, List<Rule> installed) {
        List<Program> running = installed.stream()
                .flatMap(rule -> programsOf(rule.values()).stream())
                .toList();
        return written.stream()
                .flatMap(rule -> programsOf(rule.values()).stream())
                .distinct()
                .allMatch(ours -> running.stream().anyMatch(theirs -> isRunning(ours, theirs)));
    }

    private static @Nullable Visit naming(Values installed, Values written) {
        List<Program> ours = programsOf(written);
        List<Program> theirs = programsOf(installed);
        if (ours.isEmpty() || ours.size() != theirs.size()) {
            return null;
        }
        for (int i = 0; i < ours.size(); i++) {
            if (!isRunning(ours.get(i), theirs.get(i))) {
                return null;
            }
        }
        return new Visit(new ArrayList<>(), ours);
    }

    private static boolean isRunning(Program written, Program installed) {
        return !(written instanceof Program.Reported)
                && installed instanceof Program.Reported reported
                && Programs.isRunning(written, reported);
    }

    private static List<Program> programsOf(Values values) {
        var visit = new Visit(new ArrayList<>(), List.of());
        values.withDevices(visit);
        return visit.seen();
    }

    /** Notes each program, and replaces it while there are replacements. */
    private record Visit(List<Program> seen, List<Program> replacements) implements Program.Lookup<RuntimeException> {
        @Override
        public DeviceName complete(DeviceName device) {
            return device;
        }

        @Override
        public Program complete(Program program) {
            seen.add(program);
            return seen.size() <= replacements.size() ? replacements.get(seen.size() - 1) : program;
        }
    }
}
