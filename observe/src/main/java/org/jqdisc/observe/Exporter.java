package org.jqdisc.observe;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import org.jqdisc.observe.http.MetricsServer;

/** Hands metrics to Prometheus. Each scrape asks the kernel afresh. */
public final class Exporter {
    private Exporter() {}

    public static void write(Source source, OutputStream out) throws IOException {
        PrometheusTextFormatWriter.create().write(out, Metrics.of(source.read()));
    }

    /** Serves {@code /metrics} on threads of its own, and returns the port. */
    public static int serve(Source source, InetSocketAddress address) throws IOException {
        return MetricsServer.start(() -> Metrics.of(source.read()), address);
    }
}
