package org.jqdisc.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jqdisc.tests.HostCommand.run;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jqdisc.Scripted;
import org.jqdisc.TrafficControl;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.cli.tc.Host;
import org.jqdisc.cli.tc.TcCommand;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.monitor.Monitor;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.LinkSpeed;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkConnection;

/** A machine with a {@link ScriptedKernel}, no files and no modules. */
final class ScriptedHost implements Host, LinkSpeeds {
    /** What a command did. */
    record Run(int status, String out, String err) {
        /** The diagnostics without the warnings. */
        String errors() {
            return err.lines()
                    .filter(line -> !line.startsWith("jqdisc: warning: "))
                    .collect(Collectors.joining("\n"));
        }
    }

    final List<Message> alterations = new ArrayList<>();

    private final ByteOrder order;
    private final byte[] script;

    ScriptedHost() {
        this(ByteOrder.nativeOrder(), new byte[0]);
    }

    ScriptedHost(ByteOrder order, byte[] script) {
        this.order = order;
        this.script = script;
    }

    Run run(String commandLine) {
        return run(Lexer.split(commandLine), new byte[0]);
    }

    Run run(List<String> words, byte[] standardInput) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(
                new ByteArrayInputStream(standardInput),
                new PrintStream(out, false, UTF_8),
                new PrintStream(err, false, UTF_8));
        int status = TcCommand.run(words, terminal, this);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    @Override
    public TrafficControl connect(Path namespace) {
        return Scripted.over(session());
    }

    @Override
    public Monitor monitor(Path namespace) throws TrafficControlException {
        return Monitor.over(session(), session());
    }

    Session session() {
        return new Session(NetlinkConnection.over(new ScriptedKernel(order, script, alterations)), null);
    }

    @Override
    public LinkSpeeds devices(Path namespace) {
        return this;
    }

    @Override
    public LinkSpeed speedOf(String device) {
        return () -> 10_000_000_000L;
    }

    @Override
    public InputStream open(String file) {
        return InputStream.nullInputStream();
    }

    @Override
    public String outdated(KindSpec kind) {
        return null;
    }

    @Override
    public boolean printsToScreen() {
        return false;
    }
}
