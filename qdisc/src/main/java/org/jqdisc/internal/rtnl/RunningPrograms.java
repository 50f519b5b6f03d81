package org.jqdisc.internal.rtnl;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.bpf.Program;
import org.jqdisc.internal.bpf.Programs;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jspecify.annotations.Nullable;

/** Recognises the eBPF programs of a file among those that the kernel reported. It loads nothing. */
public final class RunningPrograms {
    private RunningPrograms() {}

    /** The installed rule with the written one's programs in place of its own, or null unless it has some and they are those. */
    public static @Nullable Rule named(Rule installed, Rule written) {
        List<Program> ours = programsOf(written);
        List<Program> theirs = programsOf(installed);
        if (ours.isEmpty() || ours.size() != theirs.size()) {
            return null;
        }
        for (int i = 0; i < ours.size(); i++) {
            if (ours.get(i) instanceof Program.Reported
                    || !(theirs.get(i) instanceof Program.Reported reported)
                    || !Programs.isRunning(ours.get(i), reported)) {
                return null;
            }
        }
        return installed.with(installed.values().withDevices(new Visit(new ArrayList<>(), ours)));
    }

    private static List<Program> programsOf(Rule rule) {
        var visit = new Visit(new ArrayList<>(), List.of());
        rule.values().withDevices(visit);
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
