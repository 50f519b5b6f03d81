package org.jqdisc.kmod.verify;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Aqm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Hook;
import org.jqdisc.model.Input;
import org.jqdisc.model.Options;
import org.jqdisc.model.Verdict;

/** Runs the integer model on the inputs in a core's trace, and stops at the first bit that differs. */
final class Replay {
    private static final Hook[] HOOKS = Hook.values();
    private static final Input[] INPUTS = Input.values();
    private static final int ENTRIES_PER_READ = 4096;

    private final Algorithm algorithm;
    private final FrameLayout layout;
    private final State.Member[] members;
    private final Consumer<Event> audit;
    private final long[] frame;
    private final Event event;
    private final Map<Verdict, Long> verdicts = new EnumMap<>(Verdict.class);
    private Aqm model;
    private Options inForce = new Options(List.of());
    private long events;

    /** {@code audit} sees each event that matched, and may object with an {@link IllegalStateException}. */
    Replay(Algorithm algorithm, Consumer<Event> audit) {
        this.algorithm = algorithm;
        this.layout = FrameLayout.of(algorithm);
        this.members = layout.members().toArray(State.Member[]::new);
        this.audit = audit;
        this.frame = new long[layout.length()];
        this.model = algorithm.newModel();
        this.event = new Event(model.features());
    }

    long events() {
        return events;
    }

    /** What has been compared so far. */
    String summary() {
        return events + " events agree bit for bit in " + members.length + " variables, with " + count(Verdict.MARK)
                + " marks, " + count(Verdict.DROP) + " drops and " + count(Verdict.OVERFLOW) + " overflows";
    }

    void play(InputStream trace) throws IOException {
        var buffer =
                ByteBuffer.allocate(ENTRIES_PER_READ * FrameLayout.ENTRY_BYTES).order(ByteOrder.nativeOrder());
        for (int size; (size = trace.readNBytes(buffer.array(), 0, buffer.capacity())) > 0; ) {
            buffer.clear().limit(size);
            while (buffer.remaining() >= FrameLayout.ENTRY_BYTES) {
                int word = buffer.getChar();
                frame[word] = buffer.getLong();
                if (word == FrameLayout.HOOK) {
                    playFrame((int) frame[word]);
                }
            }
        }
    }

    private void playFrame(int hook) {
        if (hook == FrameLayout.CREATE) {
            model = algorithm.newModel();
        } else if (hook == FrameLayout.AGE) {
            for (int i = 0; i < members.length; i++) {
                if (members[i].isCounter()) {
                    members[i].write(model, frame[layout.state() + i]);
                }
            }
        } else {
            events++;
            try {
                playEvent(HOOKS[hook]);
            } catch (RuntimeException e) {
                String reason = e instanceof IllegalStateException ? e.getMessage() : "the model fails: " + e;
                throw new Mismatch(events, event, inForce, String.valueOf(reason));
            }
        }
    }

    private void playEvent(Hook hook) {
        event.begin(hook, hook.hasOptions() ? layout.options(frame) : null);
        for (Input input : INPUTS) {
            event.set(input, frame[FrameLayout.wordOf(input)]);
        }
        compare("the result", event.run(model), frame[FrameLayout.RESULT]);
        switch (hook) {
            case CHECK -> compareOptions();
            case CONFIGURE -> inForce = event.options();
            case ENQUEUE -> {
                compare("the packet's queue", event.placedQueue(), frame[FrameLayout.PLACED_QUEUE]);
                compare("the packet's note", event.placedNote(), frame[FrameLayout.PLACED_NOTE]);
                countVerdict();
            }
            case DEQUEUE -> countVerdict();
            default -> {}
        }
        if (hook != Hook.CHECK) {
            compareState();
            compare("the random generator's state", event.generator(), frame[FrameLayout.GENERATOR]);
        }
        audit.accept(event);
    }

    private void compareOptions() {
        if (event.result() != 0) {
            return;
        }
        int word = layout.checkedOptions();
        for (String name : layout.optionNames()) {
            compare("the option " + name, event.options().get(name), frame[word++]);
            compare("the presence of " + name, FrameLayout.flags(event.options(), name), frame[word++]);
        }
    }

    private void compareState() {
        int state = layout.state();
        for (int i = 0; i < members.length; i++) {
            long inJava = members[i].read(model);
            long inC = frame[state + i];
            if (inJava != inC && !(wraps(i) && (int) inJava == (int) inC)) {
                compare(members[i].path(), inJava, inC);
            }
        }
    }

    /** The model counts in 64 bits, whatever the core does. */
    private boolean wraps(int member) {
        return members[member].isCounter() && frame[layout.sizes() + member] == Integer.BYTES;
    }

    private void countVerdict() {
        if (event.verdict() != Verdict.PASS) {
            verdicts.merge(event.verdict(), 1L, Long::sum);
        }
    }

    private long count(Verdict verdict) {
        return verdicts.getOrDefault(verdict, 0L);
    }

    private static void compare(String what, long inJava, long inC) {
        if (inJava != inC) {
            throw new IllegalStateException(what + " is " + inJava + " in Java and " + inC + " in C");
        }
    }
}
