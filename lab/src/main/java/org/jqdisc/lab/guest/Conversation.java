package org.jqdisc.lab.guest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jqdisc.lab.LabException;
import org.jqdisc.lab.result.ResultFiles;
import org.jqdisc.lab.scenario.Point;

/** The host's side of the exchange that main.c describes. Each answer releases the next plan. */
final class Conversation {
    private final Testbed.Work work;

    /** An empty plan ends the agent's input. */
    private final BlockingQueue<String> plans = new LinkedBlockingQueue<>();

    private volatile Optional<Point> running = Optional.empty();

    Conversation(Testbed.Work work) {
        this.work = work;
        sendNext();
    }

    boolean isOver() {
        return running.isEmpty();
    }

    /** Releases the thread that waits to feed the guest. */
    void hangUp() {
        plans.add("");
    }

    InputStream toAgent() {
        return new InputStream() {
            private InputStream plan = InputStream.nullInputStream();

            @Override
            public int read() throws IOException {
                return nextPlan().read();
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return nextPlan().read(bytes, offset, length);
            }

            private InputStream nextPlan() throws IOException {
                try {
                    if (plan.available() == 0) {
                        plan = new ByteArrayInputStream(plans.take().getBytes(UTF_8));
                    }
                    return plan;
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new InterruptedIOException();
                }
            }
        };
    }

    OutputStream fromAgent() {
        return new OutputStream() {
            private final ByteArrayOutputStream line = new ByteArrayOutputStream();

            @Override
            public void write(int character) {
                if (character == '\n') {
                    hear(line.toString(UTF_8));
                    line.reset();
                } else {
                    line.write(character);
                }
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                for (int i = 0; i < length; i++) {
                    write(bytes[offset + i]);
                }
            }
        };
    }

    private void hear(String line) {
        Point point = running.orElseThrow();
        String rest = line.substring(line.indexOf(' ') + 1);
        if (line.startsWith("time ")) {
            work.reached(point, Duration.ofNanos(Long.parseLong(rest)));
            return;
        }
        if (line.startsWith("recording ")) {
            judge(point, rest);
        } else if (line.startsWith("failure ")) {
            work.failed(point, rest);
        } else {
            throw new LabException("the lab's agent said something unexpected: " + line);
        }
        sendNext();
    }

    private void judge(Point point, String json) {
        try {
            Recording recording = ResultFiles.parse(json, Recording.class);
            Validity.fault(point.experiment(), recording)
                    .ifPresentOrElse(
                            fault -> work.failed(point, fault),
                            () -> work.measured(point, new Analysis(point, recording).measures()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void sendNext() {
        running = work.next();
        plans.add(running.map(Plan::of).orElse(""));
    }
}
