package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Nanoseconds;
import org.jqdisc.internal.valuetype.Repeatable;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** The steps of taprio's schedule, in words, on the wire and in the output. */
enum GateList implements Repeatable<List<GateEntry>> {
    ENTRIES;

    static final String KEYWORD = "sched-entry";

    private static final Choice<GateEntry.Command> COMMANDS = Choice.of(GateEntry.Command.SET, "S", 0)
            .or(GateEntry.Command.SET_AND_HOLD, "H", 1)
            .or(GateEntry.Command.SET_AND_RELEASE, "R", 2);
    private static final int TCA_TAPRIO_SCHED_ENTRY = 1;
    private static final Slot TCA_TAPRIO_SCHED_ENTRY_INDEX = attribute(1).u32();
    private static final Slot TCA_TAPRIO_SCHED_ENTRY_CMD = attribute(2).u8();
    private static final Slot TCA_TAPRIO_SCHED_ENTRY_GATE_MASK = attribute(3).u32();
    private static final Slot TCA_TAPRIO_SCHED_ENTRY_INTERVAL = attribute(4).u32();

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
    public List<GateEntry> join(List<GateEntry> earlier, List<GateEntry> more) {
        List<GateEntry> entries = new ArrayList<>(earlier);
        entries.addAll(more);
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
            int mark = list.begin(TCA_TAPRIO_SCHED_ENTRY);
            int command = list.begin(TCA_TAPRIO_SCHED_ENTRY_CMD.path().type());
            list.u8(COMMANDS.toWire(entry.command())).end(command);
            int gates = list.begin(TCA_TAPRIO_SCHED_ENTRY_GATE_MASK.path().type());
            list.u32(entry.gates()).end(gates);
            int interval = list.begin(TCA_TAPRIO_SCHED_ENTRY_INTERVAL.path().type());
            list.u32(entry.interval().toNanos()).end(interval).end(mark);
        }
        return list.toPayload();
    }

    /** Returns null rather than a schedule with a step missing. */
    static @Nullable List<GateEntry> decode(AttributePath list, OptionReader options) {
        if (!options.has(list)) {
            return null;
        }
        List<GateEntry> entries = new ArrayList<>();
        for (OptionReader in : options.inside(attribute(TCA_TAPRIO_SCHED_ENTRY).within(list))) {
            // The steps come in order.
            in.get(TCA_TAPRIO_SCHED_ENTRY_INDEX);
            Long number = in.get(TCA_TAPRIO_SCHED_ENTRY_CMD);
            GateEntry.Command command = number == null ? null : COMMANDS.fromWire(number);
            Long gates = in.get(TCA_TAPRIO_SCHED_ENTRY_GATE_MASK);
            Long interval = in.get(TCA_TAPRIO_SCHED_ENTRY_INTERVAL);
            if (command == null || gates == null || interval == null) {
                options.reject(list);
                return null;
            }
            entries.add(new GateEntry(command, gates, Duration.ofNanos(interval)));
        }
        return List.copyOf(entries);
    }

    /** Masks that open classes which are not there, as one does that was written in decimal. */
    static List<String> pitfalls(List<GateEntry> entries, long classes) {
        List<String> pitfalls = new ArrayList<>(0);
        for (GateEntry entry : classes == 0 ? List.<GateEntry>of() : entries) {
            String mask = Long.toHexString(entry.gates());
            if (entry.gates() >> classes != 0) {
                boolean decimalFits = mask.matches("[0-9]+") && Long.parseLong(mask) >> classes == 0;
                pitfalls.add("the gate mask " + mask + " is hexadecimal, so it opens the classes "
                        + BitSet.valueOf(new long[] {entry.gates()}) + " although there are only " + classes + "; "
                        + (decimalFits
                                ? "for " + BitSet.valueOf(new long[] {Long.parseLong(mask)}) + " write "
                                        + Long.toHexString(Long.parseLong(mask))
                                : "use at most " + Long.toHexString((1L << classes) - 1)));
            }
        }
        return pitfalls;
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
