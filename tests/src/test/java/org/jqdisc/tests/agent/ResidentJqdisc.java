package org.jqdisc.tests.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jqdisc.cli.Main;
import org.jqdisc.cli.common.Terminal;

/** Runs one jqdisc command for the program in {@code client.c}, which describes the protocol. */
final class ResidentJqdisc {
    private static final int READ = 0;
    private static final int WRITE_OUT = 1;
    private static final int WRITE_ERR = 2;
    private static final int EXIT = 3;
    private static final int CLIENT_BUFFER_BYTES = 1 << 16;

    /** No status of jqdisc's own, so that no test takes a crash for a refusal. */
    private static final int CRASHED = 125;

    private final SocketChannel client;
    private final DataInputStream replies;

    private ResidentJqdisc(SocketChannel client) {
        this.client = client;
        replies = new DataInputStream(Channels.newInputStream(client));
    }

    /** Starts to serve clients in the background. */
    static void listen() throws IOException {
        ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of("/run/jqdisc-resident"));
        Runnable accept = () -> {
            try {
                while (true) {
                    new Thread(new ResidentJqdisc(listener.accept())::serve).start();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        new Thread(accept).start();
    }

    private void serve() {
        try (client) {
            int process = replies.readInt();
            String line = new String(Files.readAllBytes(Path.of("/proc/" + process + "/cmdline")), UTF_8);
            List<String> words = List.of(line.split("\0", -1));
            ThreadContext.adopt(process);
            String name = words.get(0).substring(words.get(0).lastIndexOf('/') + 1);
            order(EXIT, run(name, words.subList(1, words.size() - 1)), ByteBuffer.allocate(0));
        } catch (IOException clientGone) {
            // A client that still lives reports that the connection was closed.
        }
    }

    private int run(String name, List<String> arguments) {
        var out = new PrintStream(new BufferedOutputStream(new Output(WRITE_OUT), CLIENT_BUFFER_BYTES), false, UTF_8);
        var err = new PrintStream(new Output(WRITE_ERR), true, UTF_8);
        try {
            return Main.run(name, arguments, new Terminal(new Input(), out, err));
        } catch (RuntimeException | Error e) {
            e.printStackTrace(err);
            return CRASHED;
        }
    }

    private synchronized void order(int what, int number, ByteBuffer data) throws IOException {
        ByteBuffer message = ByteBuffer.allocate(2 * Integer.BYTES + data.remaining());
        message.putInt(what).putInt(number).put(data).flip();
        while (message.hasRemaining()) {
            client.write(message);
        }
    }

    /** Reads only on demand, so that jqdisc in a {@code while read} loop leaves the loop's input alone. */
    private final class Input extends InputStream {
        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (length == 0) {
                return 0;
            }
            order(READ, Math.min(length, CLIENT_BUFFER_BYTES), ByteBuffer.allocate(0));
            int count = replies.readInt();
            if (count < 0) {
                throw new IOException("cannot read standard input");
            }
            replies.readFully(bytes, offset, count);
            return count == 0 ? -1 : count;
        }
    }

    private final class Output extends OutputStream {
        private final int stream;

        Output(int stream) {
            this.stream = stream;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; done += CLIENT_BUFFER_BYTES) {
                int count = Math.min(length - done, CLIENT_BUFFER_BYTES);
                order(stream, count, ByteBuffer.wrap(bytes, offset + done, count));
            }
        }
    }
}
