package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.tests.Sandbox;

/** Records the netlink messages that the real tc exchanges with the kernel. */
public final class Wiretap {
    /** Debian's tc, or the one that {@code -Djqdisc.tc} names for a second opinion. */
    public static final String TC = System.getProperty("jqdisc.tc", "tc");

    /** A tc that is not installed borrows the delay distributions of the one that is. */
    private static final String TABLES = TC.equals("tc") ? "" : "TC_LIB_DIR=$(echo /usr/lib/*-linux-gnu/tc) ";

    private static byte[] library;

    private final Path directory;
    private final String variables;

    public Wiretap(Sandbox sandbox) throws IOException, InterruptedException {
        this(sandbox, TABLES);
    }

    /** {@code variables} are assignments for tc's environment, each followed by a space. */
    Wiretap(Sandbox sandbox, String variables) throws IOException, InterruptedException {
        this.variables = variables;
        directory = sandbox.directory();
        Files.write(directory.resolve("wiretap.so"), library(directory));
    }

    /** The start of a shell command that runs tc and records it under this name. */
    public String tc(String recording) {
        return variables + "WIRETAP=" + recording + ".hex LD_PRELOAD=./wiretap.so " + TC;
    }

    /** The recorded messages of these types, in either direction. */
    public List<Message> messages(String recording, int... types) {
        List<Message> messages = new ArrayList<>();
        for (String line : lines(directory.resolve(recording + ".hex"))) {
            Payload rest = Payload.of(HexFormat.of().parseHex(line), ByteOrder.nativeOrder());
            while (rest.size() >= Message.HEADER_BYTES) {
                int length = rest.s32(0);
                int type = rest.u16(4);
                if (IntStream.of(types).anyMatch(wanted -> wanted == type)) {
                    Payload payload = rest.slice(Message.HEADER_BYTES, length - Message.HEADER_BYTES);
                    messages.add(new Message(type, rest.u16(6), payload));
                }
                rest = rest.slice(Math.min(rest.size(), (length + 3) & ~3));
            }
        }
        return messages;
    }

    private static List<String> lines(Path file) {
        try {
            return Files.exists(file) ? Files.readAllLines(file) : List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static synchronized byte[] library(Path scratch) throws IOException, InterruptedException {
        if (library == null) {
            try (InputStream source = Wiretap.class.getResourceAsStream("wiretap.c")) {
                Files.copy(source, scratch.resolve("wiretap.c"));
            }
            Process compiler = new ProcessBuilder("cc", "-shared", "-fPIC", "-O2", "-o", "built.so", "wiretap.c")
                    .directory(scratch.toFile())
                    .redirectErrorStream(true)
                    .start();
            String said = new String(compiler.getInputStream().readAllBytes());
            assertThat(compiler.waitFor()).as(said).isZero();
            library = Files.readAllBytes(scratch.resolve("built.so"));
        }
        return library;
    }
}
