package org.jqdisc.cli.tc;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jqdisc.TrafficControl;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.Terminal;
import org.jqdisc.internal.grammar.Devices;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.rtnl.DeviceSpeeds;
import org.jqdisc.internal.rtnl.Session;
import org.jspecify.annotations.Nullable;

/** What the commands of one run share. The kernel is not approached until a command has been understood. */
final class Context implements AutoCloseable, Consumer<String> {
    private final TcFlags flags;
    private final Terminal terminal;
    private @Nullable TrafficControl kernel;

    Context(TcFlags flags, Terminal terminal) {
        this.flags = flags;
        this.terminal = terminal;
    }

    TcFlags flags() {
        return flags;
    }

    Terminal terminal() {
        return terminal;
    }

    Output newOutput() {
        return Output.of(flags.style(), terminal.out());
    }

    TrafficControl kernel() throws TrafficControlException {
        if (kernel == null) {
            Path namespace = namespace();
            kernel = (namespace == null ? TrafficControl.open() : TrafficControl.openIn(namespace)).withWarnings(this);
        }
        return kernel;
    }

    Devices devices() {
        return new DeviceSpeeds(namespace());
    }

    @Nullable
    Path namespace() {
        String name = flags.namespace();
        return name == null ? null : Session.namespaceFile(name);
    }

    @Override
    public void accept(String warning) {
        terminal.warn(warning);
    }

    @Override
    public void close() {
        if (kernel != null) {
            kernel.close();
        }
    }
}
