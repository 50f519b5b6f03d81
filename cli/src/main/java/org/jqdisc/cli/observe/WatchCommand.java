package org.jqdisc.cli.observe;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.DeviceWords;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.NamespaceOption;
import org.jqdisc.cli.common.Screen;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.text.Times;
import org.jqdisc.observe.Source;
import org.jqdisc.observe.Watch;
import org.jqdisc.observe.Watch.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code jqdisc watch}. */
@Command(
        name = "watch",
        description = "Follow rates, delay, marks and drops: live on a terminal, as JSON lines in a pipe.")
public final class WatchCommand implements Callable<Integer> {
    private static final Duration SHORTEST = Duration.ofMillis(1);
    private static final Duration LONGEST = Duration.ofHours(24);

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    NamespaceOption namespace = new NamespaceOption();

    @Mixin
    DeviceWords devices = new DeviceWords();

    @Option(names = "--interval", paramLabel = "TIME", description = "The time between samples. Default: 1s.")
    String interval = "1s";

    @Option(names = "--count", paramLabel = "N", description = "Stop after this many samples.")
    long count = Long.MAX_VALUE;

    @Option(names = "--json", description = "Print JSON lines, also on a terminal.")
    boolean json;

    @Option(names = "--csv", description = "Print CSV.")
    boolean csv;

    @Override
    public Integer call() throws TrafficControlException {
        Duration beat = Times.parse(interval);
        if (beat.compareTo(SHORTEST) < 0 || beat.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException("--interval " + interval + " is out of range; use 1ms to 86400s");
        }
        if (count < 1) {
            throw new IllegalArgumentException("--count " + count + " is out of range; use at least 1");
        }
        Format format = format();
        List<String> names = devices.names();
        Terminal terminal = Invocation.terminalOf(spec);
        try (Source source = Source.open(namespace.file(), names)) {
            int lines = format == Format.LIVE ? Screen.lines() : 0;
            new Watch(source, format, lines, terminal.out(), terminal::complain).run(beat, count);
        }
        return ExitStatus.SUCCESS;
    }

    private Format format() {
        if (json && csv) {
            throw new IllegalArgumentException("--json and --csv exclude each other; keep one");
        }
        if (csv) {
            return Format.CSV;
        }
        return json || !Screen.isOutput() ? Format.JSON : Format.LIVE;
    }
}
