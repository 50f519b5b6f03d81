package org.jqdisc.kind;

import static org.jqdisc.internal.measure.Count.HEXADECIMAL;
import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.wire.Block.attribute;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.measure.Choice;
import org.jqdisc.internal.measure.Nanoseconds;
import org.jqdisc.internal.measure.Unit;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** The steps of taprio's schedule, in words, on the wire and in the output. */
enum GateList implements Unit<List<GateEntry>> {
    ENTRIES;

    static final String KEYWORD = "sched-entry";

    private static final Choice<GateEntry.Command> COMMANDS = Choice.of(GateEntry.Command.SET, "S", 0)
            .or(GateEntry.Command.SET_AND_HOLD, "H", 1)
            .or(GateEntry.Command.SET_AND_RELEASE, "R", 2);
    private static final int ENTRY = 1;
    private static final Slot COMMAND = attribute(2).u8();
    private static final Slot GATES = attribute(3).u32();
    private static final Slot INTERVAL = attribute(4).u32();

    @Override
    public String placeholder() {
        return "S|H|R GATES NANOSECONDS";
    }

    @Override
    public List<GateEntry> read(Words words) {
        List<GateEntry> entries = new ArrayList<>();
        do {
            entries.add(new GateEntry(COMMANDS.read(words), HEXADECIMAL.read(words), Nanoseconds.NUMBER.read(words)));
        } while (words.take(KEYWORD));
        return entries;
    }

    @Override
    public List<GateEntry> checked(List<GateEntry> entries) {
        return List.copyOf(entries);
    }

    @Override
    public List<String> write(List<GateEntry> entries) {
        List<String> words = new ArrayList<>();
        for (GateEntry entry : entries) {
            if (!words.isEmpty()) {
                words.add(KEYWORD);
            }
            words.add(COMMANDS.word(entry.command()));
            words.add(HEXADECIMAL.word(entry.gates()));
            words.add(Nanoseconds.NUMBER.word(entry.interval()));
        }
        return words;
    }

    static Payload encode(List<GateEntry> entries, PayloadWriter list) {
        for (GateEntry entry : entries) {
            int mark = list.begin(ENTRY);
            int command = list.begin(COMMAND.block().type());
            list.u8(COMMANDS.toWire(entry.command())).end(command);
            int gates = list.begin(GATES.block().type());
            list.u32(entry.gates()).end(gates);
            int interval = list.begin(INTERVAL.block().type());
            list.u32(entry.interval().toNanos()).end(interval).end(mark);
        }
        return list.toPayload();
    }

    /** Returns null rather than a schedule with a step missing. */
    static @Nullable List<GateEntry> decode(@Nullable Payload list) {
        if (list == null) {
            return null;
        }
        List<GateEntry> entries = new ArrayList<>();
        for (Attribute entry : list.attributes()) {
            Incoming in = new Incoming(Layout.attributes(), entry.payload());
            Long number = in.get(COMMAND);
            GateEntry.Command command = number == null ? null : COMMANDS.fromWire(number);
            Long gates = in.get(GATES);
            Long interval = in.get(INTERVAL);
            if (command == null || gates == null || interval == null) {
                return null;
            }
            entries.add(new GateEntry(command, gates, Duration.ofNanos(interval)));
        }
        return List.copyOf(entries);
    }

    static void print(List<GateEntry> entries, Output out) {
        out.openArray("schedule");
        out.text("\n");
        long index = 0;
        for (GateEntry entry : entries) {
            out.openObject(null);
            out.value("index", "\tindex {}", NUMBER, index++);
            out.value("cmd", " cmd {}", COMMANDS, entry.command());
            out.value("gatemask", " gatemask {}", HEXADECIMAL, entry.gates());
            out.value("interval", " interval {}\n", Nanoseconds.NUMBER, entry.interval());
            out.closeObject();
        }
        out.closeArray();
    }
}
