package org.jqdisc.cli.tc;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jqdisc.TrafficControl;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.host.NamedNamespaces;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jspecify.annotations.Nullable;

/** What the commands of one run share. The kernel is not approached until a command has been understood. */
final class Context implements AutoCloseable, Consumer<String> {
    private final TcFlags flags;
    private final Terminal terminal;
    private final Host host;
    private final boolean asTc;
    private @Nullable TrafficControl control;

    Context(TcFlags flags, Terminal terminal, Host host, boolean asTc) {
        this.flags = flags;
        this.terminal = terminal;
        this.host = host;
        this.asTc = asTc;
    }

    /** Whether the program was called by the name {@code tc}. */
    boolean asTc() {
        return asTc;
    }

    Host host() {
        return host;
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

    TrafficControl control() throws TrafficControlException {
        if (control == null) {
            control = host.connect(namespace()).withWarnings(asTc ? new TcWarnings(terminal) : this);
        }
        return control;
    }

    LinkSpeeds devices() {
        return host.devices(namespace());
    }

    @Nullable
    Path namespace() {
        String name = flags.namespace();
        return name == null ? null : NamedNamespaces.file(name);
    }

    @Override
    public void accept(String warning) {
        terminal.warn(warning);
    }

    @Override
    public void close() {
        if (control != null) {
            control.close();
        }
    }

    /** Prints what comes back from a request as tc prints the kernel's warnings. */
    private record TcWarnings(Terminal terminal) implements Consumer<String> {
        @Override
        public void accept(String warning) {
            terminal.remark(TcComplaint.sentence("Warning", warning));
        }
    }
}
