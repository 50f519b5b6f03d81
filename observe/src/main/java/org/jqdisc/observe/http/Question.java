package org.jqdisc.observe.http;

import io.prometheus.metrics.exporter.common.PrometheusHttpRequest;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** All of a request that decides its answer, so that equal questions can share one. */
record Question(@Nullable String query, Map<String, List<String>> headers) implements PrometheusHttpRequest {
    private static final String FORMAT = "Accept";
    private static final String COMPRESSION = "Accept-Encoding";

    static Question of(Request request) {
        return new Question(
                request.getHttpURI().getQuery(),
                Map.of(
                        FORMAT, request.getHeaders().getValuesList(FORMAT),
                        COMPRESSION, request.getHeaders().getValuesList(COMPRESSION)));
    }

    @Override
    public @Nullable String getQueryString() {
        return query;
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return Collections.enumeration(headers.getOrDefault(name, List.of()));
    }

    @Override
    public String getMethod() {
        return "GET";
    }

    @Override
    public String getRequestPath() {
        return MetricsServer.METRICS;
    }
}
