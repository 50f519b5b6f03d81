package org.jqdisc.observe;

import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import org.jqdisc.TrafficControlException;

/** Hands metrics to Prometheus. Each scrape asks the kernel afresh. */
public final class Exporter {
    private Exporter() {}

    public static void write(Source source, OutputStream out) throws IOException {
        PrometheusTextFormatWriter.create().write(out, Metrics.of(source.read()));
    }

    /** Serves {@code /metrics} on threads of its own, and returns the port. */
    public static int serve(Source source, InetSocketAddress address) throws IOException {
        var registry = new PrometheusRegistry();
        MultiCollector collector = () -> {
            try {
                return Metrics.of(source.read());
            } catch (TrafficControlException e) {
                throw new UncheckedIOException(e);
            }
        };
        registry.register(collector);
        return HTTPServer.builder()
                .inetAddress(address.getAddress())
                .port(address.getPort())
                .registry(registry)
                .buildAndStart()
                .getPort();
    }
}
