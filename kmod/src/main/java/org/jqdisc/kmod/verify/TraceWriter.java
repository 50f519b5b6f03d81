package org.jqdisc.kmod.verify;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.jqdisc.model.Event;
import org.jqdisc.model.Input;
import org.jqdisc.model.Options;

/** Sends the inputs of each event to the core in user space. */
final class TraceWriter implements AutoCloseable {
    private static final Input[] INPUTS = Input.values();
    private static final int BUFFER_ENTRIES = 4096;

    /** Late enough for the first reset to be over. */
    private static final int EVENTS_BEFORE_AGEING = 20;

    private final FrameLayout layout;
    private final OutputStream out;
    private final long[] frame;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(BUFFER_ENTRIES * FrameLayout.ENTRY_BYTES).order(ByteOrder.nativeOrder());
    private long qdiscs;
    private long eventsOfQdisc;

    TraceWriter(FrameLayout layout, OutputStream out) {
        this.layout = layout;
        this.out = out;
        this.frame = new long[layout.length()];
    }

    /** Starts a new qdisc, and returns what takes its events. */
    Consumer<Event> create() {
        qdiscs++;
        eventsOfQdisc = 0;
        write(FrameLayout.HOOK, FrameLayout.CREATE);
        return this::send;
    }

    @SuppressWarnings("EnumOrdinal") // the ordinals are the values in C
    private void send(Event event) {
        for (Input input : INPUTS) {
            if (event.offers(input)) {
                put(FrameLayout.wordOf(input), event.read(input));
            }
        }
        if (event.hook().hasOptions()) {
            Options options = event.optionsAsOffered();
            int word = FrameLayout.OPTIONS;
            for (String name : layout.optionNames()) {
                put(word++, options.get(name));
                put(word++, FrameLayout.flags(options, name));
            }
        }
        write(FrameLayout.HOOK, event.hook().ordinal());
        if (++eventsOfQdisc == EVENTS_BEFORE_AGEING && qdiscs % 3 == 0) {
            write(FrameLayout.HOOK, FrameLayout.AGE);
        }
    }

    private void put(int word, long value) {
        if (frame[word] != value) {
            frame[word] = value;
            write(word, value);
        }
    }

    private void write(int word, long value) {
        buffer.putShort((short) word).putLong(value);
        if (!buffer.hasRemaining()) {
            flush();
        }
    }

    private void flush() {
        try {
            out.write(buffer.array(), 0, buffer.position());
            buffer.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            flush();
        }
    }
}
