package org.jqdisc.tests.fuzz;

import java.util.stream.Stream;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Message;

/** A command line in tc's grammar, through to the request's bytes. */
final class CommandTarget implements Target {
    @Override
    public boolean accepts(byte[] input) {
        if (Commands.mayNameFile(input)) {
            return false;
        }
        var host = new ScriptedHost();
        ScriptedHost.Run run = host.run(Commands.arguments(input), new byte[0]);
        if (run.status() != ExitStatus.SUCCESS) {
            Oracle.requireCleanError(run.errors(), input);
            Oracle.require(host.alterations.isEmpty(), "a mistake changes nothing", run);
            return false;
        }
        Oracle.require(run.errors().isEmpty(), "a success has no error", run);
        Oracle.requireHarmless(run.err());
        Oracle.require(host.alterations.size() <= 1, "a command is one message", host.alterations);
        for (Message sent : host.alterations) {
            Oracle.require(sent.payload().attributes(Rtnl.HEADER_SIZE).intact(), "a request is well formed", sent);
        }
        return true;
    }

    @Override
    public Stream<byte[]> seeds() {
        return Stream.concat(Commands.all(), Commands.withExtremes(Commands.all()))
                .map(Target::bytes);
    }

    @Override
    public Stream<String> dictionary() {
        return Commands.dictionary();
    }
}
