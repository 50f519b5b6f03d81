package org.jqdisc.observe;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.util.List;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.message.DumpedNode;
import org.jqdisc.observe.http.MetricsServer;

/** Hands metrics to Prometheus. Each scrape asks the kernel afresh. */
public final class Exporter {
    private Exporter() {}

    public static void write(Source source, boolean withFilters, OutputStream out) throws IOException {
        PrometheusTextFormatWriter.create().write(out, read(source, withFilters));
    }

    /** Serves {@code /metrics} on threads of its own, and returns the port. */
    public static int serve(Source source, boolean withFilters, InetSocketAddress address) throws IOException {
        return MetricsServer.start(() -> read(source, withFilters), address);
    }

    private static MetricSnapshots read(Source source, boolean withFilters) throws TrafficControlException {
        List<DumpedNode> nodes = source.read();
        return Metrics.of(nodes, withFilters ? source.filtersOf(nodes) : List.of());
    }
}
