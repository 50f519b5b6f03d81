package org.jqdisc.cli.observe;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jqdisc.cli.common.DeviceWords;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.NamespaceOption;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.text.WholeFiles;
import org.jqdisc.observe.Exporter;
import org.jqdisc.observe.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code jqdisc export}. */
@Command(name = "export", description = "Print the statistics as Prometheus metrics, or serve them.")
public final class ExportCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    NamespaceOption namespace = new NamespaceOption();

    @Mixin
    DeviceWords devices = new DeviceWords();

    @Option(
            names = "--listen",
            arity = "0..1",
            fallbackValue = ListenAddress.USUAL_PORT,
            paramLabel = "[ADDRESS:]PORT",
            description = "Serve /metrics. Default: 127.0.0.1:" + ListenAddress.USUAL_PORT + ".")
    @Nullable
    String listen;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Replace this file in one step, as a textfile collector needs.")
    @Nullable
    Path output;

    @Option(names = "--filters", description = "Add the counters of filters and their actions.")
    boolean withFilters;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (listen != null && output != null) {
            throw new IllegalArgumentException("--listen and --output exclude each other; keep one");
        }
        InetSocketAddress address = listen == null ? null : ListenAddress.parse(listen);
        List<String> names = devices.names();
        Terminal terminal = Invocation.terminalOf(spec);
        try (Source source = Source.open(namespace.file(), names)) {
            if (address != null) {
                return serve(source, address, terminal);
            }
            if (output != null) {
                return replace(output, source, terminal);
            }
            Exporter.write(source, withFilters, terminal.out());
        }
        return ExitStatus.SUCCESS;
    }

    private int serve(Source source, InetSocketAddress address, Terminal terminal)
            throws IOException, InterruptedException {
        try {
            int port = Exporter.serve(source, withFilters, address);
            terminal.complain("serving http://" + ListenAddress.format(address, port) + "/metrics");
        } catch (SocketException e) {
            terminal.complain("cannot listen on " + ListenAddress.format(address, address.getPort()) + ": "
                    + e.getMessage() + "; choose another address or port");
            return ExitStatus.FAILED;
        }
        Thread.currentThread().join();
        return ExitStatus.SUCCESS;
    }

    private int replace(Path file, Source source, Terminal terminal) throws IOException {
        var metrics = new ByteArrayOutputStream();
        Exporter.write(source, withFilters, metrics);
        try {
            WholeFiles.replace(file, metrics.toByteArray());
            return ExitStatus.SUCCESS;
        } catch (IOException e) {
            terminal.complain("cannot write " + file + "; check that its directory exists, is writable and has room");
            return ExitStatus.FAILED;
        }
    }
}
