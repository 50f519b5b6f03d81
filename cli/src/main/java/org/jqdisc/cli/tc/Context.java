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
    private @Nullable TrafficControl control;

    Context(TcFlags flags, Terminal terminal, Host host) {
        this.flags = flags;
        this.terminal = terminal;
        this.host = host;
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
            control = host.connect(namespace()).withWarnings(this);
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
}
