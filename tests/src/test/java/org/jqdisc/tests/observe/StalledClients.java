package org.jqdisc.tests.observe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs in an exporter's namespace: opens connections that stall, scrapes, and prints what happened as properties. The
 * arguments are the exporter's process id, a {@link Manner}, a count, and whether to wait until all are closed.
 */
final class StalledClients {
    enum Manner {
        SILENT,
        SLOW_WRITER,
        /** It is answered once, and writes its second request slowly. */
        SLOW_SECOND_REQUEST,
        NEVER_READS,
        /** Each asks once the one before has its answer, so that no two share one. */
        NEVER_READS_IN_TURN
    }

    private static final InetSocketAddress EXPORTER = new InetSocketAddress(InetAddress.getLoopbackAddress(), 9747);
    private static final String UNFINISHED = "GET /metrics HTTP/1.1\r\nHost: x\r\nPadding: ";
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(45);
    private static final int SMALL_BUFFER = 4096;

    private final Path exporter;
    private final Manner manner;
    private final List<Socket> stalled = new ArrayList<>();

    private StalledClients(Path exporter, Manner manner) {
        this.exporter = exporter;
        this.manner = manner;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        var clients = new StalledClients(Path.of("/proc", arguments[0]), Manner.valueOf(arguments[1]));
        long ownSockets = clients.sockets();
        String undisturbed = scrape();
        for (int i = Integer.parseInt(arguments[2]); i > 0; i--) {
            clients.stallOneMore();
        }
        System.out.println("whole=" + scrape().equals(undisturbed));
        System.out.println("bytes=" + undisturbed.length());
        System.out.println("open=" + (clients.sockets() - ownSockets));
        System.out.println("threads=" + clients.status("Threads"));
        if (Boolean.parseBoolean(arguments[3])) {
            clients.stallUntil(ownSockets);
            System.out.println("left=" + (clients.sockets() - ownSockets));
        }
        System.out.println("peakKilobytes=" + clients.status("VmHWM"));
    }

    private void stallOneMore() throws IOException, InterruptedException {
        var socket = new Socket();
        stalled.add(socket);
        socket.setReceiveBufferSize(SMALL_BUFFER);
        socket.connect(EXPORTER);
        String sent = switch (manner) {
            case SILENT -> "";
            case SLOW_WRITER -> UNFINISHED;
            case SLOW_SECOND_REQUEST -> "GET /-/healthy HTTP/1.1\r\nHost: x\r\n\r\n" + UNFINISHED;
            case NEVER_READS, NEVER_READS_IN_TURN -> UNFINISHED + "x\r\n\r\n";
        };
        socket.getOutputStream().write(sent.getBytes(UTF_8));
        Instant limit = Instant.now().plus(LONGEST_WAIT);
        while (manner == Manner.NEVER_READS_IN_TURN && socket.getInputStream().available() == 0) {
            if (Instant.now().isAfter(limit)) {
                throw new IOException("client " + stalled.size() + " got no answer");
            }
            Thread.sleep(2);
        }
    }

    private void stallUntil(long sockets) throws IOException, InterruptedException {
        Instant limit = Instant.now().plus(LONGEST_WAIT);
        while (sockets() > sockets && Instant.now().isBefore(limit)) {
            if (manner == Manner.SLOW_WRITER || manner == Manner.SLOW_SECOND_REQUEST) {
                stalled.removeIf(socket -> !takesAByte(socket));
            }
            Thread.sleep(500);
        }
    }

    private static boolean takesAByte(Socket socket) {
        try {
            socket.getOutputStream().write('x');
            return true;
        } catch (IOException closed) {
            return false;
        }
    }

    private static String scrape() throws IOException {
        try (var socket = new Socket()) {
            socket.connect(EXPORTER);
            socket.setSoTimeout((int) LONGEST_WAIT.toMillis());
            socket.getOutputStream().write("GET /metrics HTTP/1.0\r\n\r\n".getBytes(UTF_8));
            String response = new String(socket.getInputStream().readAllBytes(), UTF_8);
            if (!response.startsWith("HTTP/1.1 200")) {
                throw new IOException("the scrape got: " + response);
            }
            return response.substring(response.indexOf("\r\n\r\n"));
        }
    }

    private long sockets() throws IOException {
        try (Stream<Path> descriptors = Files.list(exporter.resolve("fd"))) {
            return descriptors.filter(StalledClients::isSocket).count();
        }
    }

    private static boolean isSocket(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString().startsWith("socket:");
        } catch (IOException closed) {
            return false;
        }
    }

    private String status(String key) throws IOException {
        return Files.readString(exporter.resolve("status")).replaceFirst("(?s).*\n" + key + ":\\s+(\\d+).*", "$1");
    }
}
