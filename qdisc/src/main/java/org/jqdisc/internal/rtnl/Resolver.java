package org.jqdisc.internal.rtnl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.bpf.Program;
import org.jqdisc.internal.bpf.Programs;
import org.jqdisc.internal.bpf.UnloadableProgram;
import org.jqdisc.internal.ematch.SetName;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.valuetype.DeviceName;

/**
 * Turns what one request names into what the kernel knows it by: devices and sets into indexes, and eBPF programs into descriptors.
 * Close it once the request has been answered, since the kernel then holds the programs by itself.
 */
public final class Resolver
        implements Program.Lookup<TrafficControlException>, SetName.Lookup<TrafficControlException>, AutoCloseable {
    private final Session session;
    private final int hardware;
    private final List<Program.Opened> opened = new ArrayList<>(0);

    public Resolver(Session session) {
        this(session, 0);
    }

    /** {@code hardware} is the index of the device that is to run a filter's own program, or 0. */
    Resolver(Session session, int hardware) {
        this.session = session;
        this.hardware = hardware;
    }

    /** The same actions, ready to be sent. */
    public List<Action> resolve(List<Action> actions) throws TrafficControlException {
        List<Action> resolved = new ArrayList<>();
        for (Action action : actions) {
            resolved.add(action.withDevices(this));
        }
        return resolved;
    }

    @Override
    public DeviceName complete(DeviceName device) throws TrafficControlException {
        return session.complete(device);
    }

    @Override
    public SetName complete(SetName set) throws TrafficControlException {
        return new SetNames(session).complete(set);
    }

    @Override
    public Program complete(Program program) {
        if (program instanceof Program.Reported) {
            return program;
        }
        boolean ofFilter = program instanceof Program.InObjectFile object && object.type() == Program.Type.CLASSIFIER;
        try {
            Program.Opened open = Programs.open(program, ofFilter ? hardware : 0, new VerifierLog(session));
            opened.add(open);
            return open;
        } catch (IllegalArgumentException e) {
            throw new UnloadableProgram(program, e);
        }
    }

    @Override
    public void close() {
        for (int i = 0; i < opened.size(); i++) {
            Programs.close(opened.get(i));
        }
        opened.clear();
    }

    private record VerifierLog(Session session) implements Consumer<String> {
        @Override
        public void accept(String log) {
            for (String line : log.split("\n", 0)) {
                session.warn("verifier: " + Printable.text(line.replace('\t', ' ')));
            }
        }
    }
}
