package org.jqdisc.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.internal.action.Actions;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.observe.Exporter;
import org.jqdisc.observe.Source;
import org.jqdisc.observe.Watch;
import org.jqdisc.tree.InstalledTreeReader;
import org.jqdisc.tree.TreeWriter;

/**
 * A datagram from the kernel, through to all that is printed of it. The first byte of an input chooses who reads it,
 * and the bits of the second choose the flags and the kernel's byte order.
 */
final class ReplyTarget implements Target {
    static final int ALL_FLAGS = 0x3f;
    static final int BIG_ENDIAN = 0x80;

    private static final List<String> FLAGS = List.of("-s ", "-d ", "-p ", "-r ", "-iec ", "-o ", "-brief ");

    /** Each is a command in tc's grammar, or a tool. */
    enum Reader {
        QDISCS("qdisc show"),
        CLASSES("class show dev d0"),
        GRAPH("-g class show"),
        FILTERS("filter show dev d0"),
        FILTER("filter get dev d0 pref 1 handle 1 fw"),
        MONITOR("monitor"),
        ADD("add dev d0 root htb"),
        REPLACE("replace dev d0 parent 1:1 handle 2: netem limit 5"),
        DELETE("delete dev d0 root"),
        CHANGE_CLASS("class change dev d0 classid 1:1 drr"),
        CHANGE_FILTER("filter change dev d0 pref 1 handle 800::800 u32 match u8 0 0"),
        SAVE(""),
        EXPORT(""),
        WATCH(""),
        CHAINS("chain show dev d0");

        private final String command;

        Reader(String command) {
            this.command = command;
        }
    }

    @Override
    public boolean accepts(byte[] input) {
        if (input.length < 2) {
            return false;
        }
        Reader reader = Reader.values()[Byte.toUnsignedInt(input[0]) % Reader.values().length];
        ByteOrder order = (input[1] & BIG_ENDIAN) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        var host = new ScriptedHost(order, Arrays.copyOfRange(input, 2, input.length));
        try {
            switch (reader) {
                case SAVE ->
                    Oracle.requireHarmless(TreeWriter.write(
                            InstalledTreeReader.of(host.session(), List.of("d0")), Oracle::requireHarmless));
                case EXPORT ->
                    Exporter.write(new Source(host.session(), List.of()), true, OutputStream.nullOutputStream());
                case WATCH -> watch(new Source(host.session(), List.of()));
                default -> {
                    return runAsTextAndJson(reader.command, host, input);
                }
            }
            return true;
        } catch (IOException e) {
            Oracle.requireCleanError(e.getMessage(), input);
            return false;
        }
    }

    @Override
    public Stream<byte[]> seeds() {
        return Replies.seeds();
    }

    @Override
    public Stream<String> dictionary() {
        return Stream.of(Kinds.names(), Classifiers.names(), Actions.declaredNames())
                .flatMap(List::stream)
                .map(name -> name + "\0");
    }

    private static boolean runAsTextAndJson(String command, ScriptedHost host, byte[] input) {
        String flags = IntStream.range(0, FLAGS.size())
                .filter(bit -> (input[1] >> bit & 1) != 0)
                .mapToObj(FLAGS::get)
                .collect(Collectors.joining());
        ScriptedHost.Run text = host.run(flags + command);
        Oracle.require(text.status() != ExitStatus.BAD_USAGE, "no reply is the user's mistake", text);
        Oracle.requireHarmless(text.out() + text.err());
        if (text.status() != ExitStatus.SUCCESS) {
            Oracle.requireCleanError(text.errors(), input);
        }
        ScriptedHost.Run json = host.run("-j " + flags + command);
        Oracle.require(json.status() == text.status(), "JSON has the outcome of text", json);
        Oracle.requireJson(json.out());
        return !text.out().isEmpty() || text.status() == ExitStatus.SUCCESS;
    }

    private static void watch(Source source) throws TrafficControlException {
        for (Watch.Format format : Watch.Format.values()) {
            var out = new ByteArrayOutputStream();
            new Watch(source, format, 24, new PrintStream(out, false, UTF_8), Oracle::requireHarmless)
                    .run(Duration.ofNanos(1), 1);
            if (format == Watch.Format.JSON) {
                Oracle.requireJson(out.toString(UTF_8));
            } else if (format == Watch.Format.CSV) {
                Oracle.requireHarmless(out.toString(UTF_8));
            }
        }
    }
}
