package org.jqdisc.observe.http;

import com.sun.management.UnixOperatingSystemMXBean;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Serves metrics with Jetty, in which no thread waits for a client. The JDK's server needs one for each that stalls. */
public final class MetricsServer {
    static final String METRICS = "/metrics";

    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int MAX_CONNECTIONS = 2000;
    private static final int MAX_HEADER_BYTES = 8 * 1024;
    private static final int MAX_THREADS = 8;

    /** Left to itself, the kernel would buffer megabytes for each client that does not read. */
    private static final int SEND_BUFFER_BYTES = 64 * 1024;

    private static final Answer HEALTHY = Answer.text(HttpStatus.OK_200, "text/plain", "Exporter is healthy.\n");
    private static final Answer INDEX = Answer.text(HttpStatus.OK_200, "text/html", """
            <!DOCTYPE html>
            <title>jqdisc</title>
            <p>The statistics are at <a href="/metrics">/metrics</a>. To get only some, add <code>?name[]=NAME</code>.</p>
            """);

    private final Clients clients = new Clients(Math.min(MAX_CONNECTIONS, maxOpenFiles() / 2));
    private final Server server = new Server(threads());
    private final RequestDeadlines deadlines = new RequestDeadlines(server.getScheduler(), PATIENCE);
    private final Scrapes scrapes;

    private MetricsServer(Callable<MetricSnapshots> reader) {
        scrapes = new Scrapes(reader, Executors.newSingleThreadExecutor());
    }

    /** Serves on threads of its own, of which one at a time calls {@code reader}, and returns the port. */
    public static int start(Callable<MetricSnapshots> reader, InetSocketAddress address) throws IOException {
        ServerSocketChannel socket = ServerSocketChannel.open();
        try {
            new MetricsServer(reader).serve(socket.bind(address, MAX_CONNECTIONS));
            return socket.socket().getLocalPort();
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private void serve(ServerSocketChannel socket) throws IOException {
        var connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http()));
        connector.setIdleTimeout(PATIENCE.toMillis());
        connector.setAcceptedSendBufferSize(SEND_BUFFER_BYTES);
        connector.addEventListener(clients);
        connector.addEventListener(deadlines);
        connector.open(socket);
        server.addConnector(connector);
        server.setHandler(new Handler.Abstract.NonBlocking() {
            @Override
            public boolean handle(Request request, Response response, Callback done) {
                Connection connection = request.getConnectionMetaData().getConnection();
                deadlines.cancel(connection);
                route(request, response, Callback.from(() -> deadlines.start(connection), done));
                return true;
            }
        });
        try {
            server.start();
        } catch (Exception e) {
            throw new IOException("cannot start the server: " + e.getMessage(), e);
        }
    }

    private static QueuedThreadPool threads() {
        var threads = new QueuedThreadPool(MAX_THREADS, 1);
        threads.setReservedThreads(0);
        return threads;
    }

    private static HttpConfiguration http() {
        var http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(MAX_HEADER_BYTES);
        // Each connection would have a cache of its own.
        http.setHeaderCacheSize(0);
        // No path names a file, so one such as /metrics// need not be refused.
        http.setUriCompliance(UriCompliance.LEGACY);
        return http;
    }

    private void route(Request request, Response response, Callback done) {
        String path = request.getHttpURI().getDecodedPath();
        if (!path.startsWith(METRICS)) {
            (path.startsWith("/-/healthy") ? HEALTHY : INDEX).send(response, done);
            return;
        }
        // A client that waits for the kernel's reply has not stalled.
        request.addIdleTimeoutListener(timeout -> false);
        Connection connection = request.getConnectionMetaData().getConnection();
        scrapes.ask(Question.of(request))
                .thenAccept(answer -> {
                    clients.startsReading(connection, answer);
                    answer.send(response, Callback.from(() -> clients.hasRead(connection), done));
                })
                .exceptionally(failure -> {
                    done.failed(failure);
                    return null;
                });
    }

    private static long maxOpenFiles() {
        return ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getMaxFileDescriptorCount();
    }
}
