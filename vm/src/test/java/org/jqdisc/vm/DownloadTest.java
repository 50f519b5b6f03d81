package org.jqdisc.vm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** apt's own downloader against a server on the loopback device. */
class DownloadTest {
    private static final List<String> DIRECT = List.of("-o", "Acquire::http::Proxy=DIRECT", "-o", "Acquire::Retries=0");

    @TempDir
    Path directory;

    private final byte[] content = new byte[4_000_000];
    private final List<Integer> starts = new CopyOnWriteArrayList<>();
    private final List<String> progress = new ArrayList<>();
    private volatile int breaksOffAt = content.length;
    private HttpServer server;
    private String uris;

    @BeforeEach
    void serveAPackage() throws IOException, NoSuchAlgorithmException {
        new Random(1).nextBytes(content);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        uris = "'http://127.0.0.1:%d/a.deb' a.deb %d SHA256:%s"
                .formatted(server.getAddress().getPort(), content.length, hash);
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void goesOnWhereItWasInterrupted() throws IOException {
        breaksOffAt = 3_000_000;
        assertThatThrownBy(this::download).hasMessageContaining("cannot download a");

        breaksOffAt = content.length;
        starts.clear();

        assertThat(download().get(0)).hasBinaryContent(content);
        assertThat(starts).containsExactly(3_000_000);
        assertThat(progress).contains("Downloading a (4 MB)", "Downloading a (4 MB, of which 3 are here)");
    }

    @Test
    void refusesAndForgetsAFileThatIsNotTheOneInTheLists() {
        content[17] ^= 1;

        assertThatThrownBy(this::download).hasMessageContaining("Hash Sum mismatch");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void refusesAFileWithoutAStrongHash() {
        uris = uris.replace("SHA256:", "MD5Sum:");

        assertThatThrownBy(this::download).hasMessageContaining("no strong hash");
        assertThat(starts).isEmpty();
    }

    private List<Path> download() throws IOException {
        return new Download(uris, directory).run(DIRECT, "a", progress::add);
    }

    private void answer(HttpExchange exchange) throws IOException {
        String range = exchange.getRequestHeaders().getFirst("Range");
        int start = range == null ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
        starts.add(start);
        if (range != null) {
            exchange.getResponseHeaders()
                    .add("Content-Range", "bytes " + start + "-" + (content.length - 1) + "/" + content.length);
        }
        exchange.sendResponseHeaders(range == null ? 200 : 206, content.length - start);
        try (var body = exchange.getResponseBody()) {
            body.write(content, start, breaksOffAt - start);
            body.flush();
        }
    }
}
