package org.jqdisc.observe.http;

import io.prometheus.metrics.exporter.common.PrometheusHttpExchange;
import io.prometheus.metrics.exporter.common.PrometheusHttpRequest;
import io.prometheus.metrics.exporter.common.PrometheusHttpResponse;
import io.prometheus.metrics.exporter.common.PrometheusScrapeHandler;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;

/** Has Prometheus's library filter, format and compress metrics as a question asks, into memory. */
final class Exposition implements PrometheusHttpExchange, PrometheusHttpResponse {
    private final Question question;
    private final Map<String, String> headers = new HashMap<>();
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private int status;

    private Exposition(Question question) {
        this.question = question;
    }

    static Answer answer(Question question, MetricSnapshots metrics) throws IOException {
        var registry = new PrometheusRegistry();
        MultiCollector collector = () -> metrics;
        registry.register(collector);
        var exposition = new Exposition(question);
        new PrometheusScrapeHandler(registry).handleRequest(exposition);
        return new Answer(exposition.status, exposition.headers, exposition.body.toByteArray());
    }

    @Override
    public PrometheusHttpRequest getRequest() {
        return question;
    }

    @Override
    public PrometheusHttpResponse getResponse() {
        return this;
    }

    @Override
    public void setHeader(String name, String value) {
        headers.put(name, value);
    }

    @Override
    public OutputStream sendHeadersAndGetBody(int statusCode, int contentLength) {
        status = statusCode;
        return body;
    }

    @Override
    public void handleException(IOException e) throws IOException {
        throw e;
    }

    @Override
    public void handleException(RuntimeException e) {
        throw e;
    }

    @Override
    public void close() {}
}
