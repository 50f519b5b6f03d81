package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.SIGNED;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Times;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Repeatable;
import org.jqdisc.internal.valuetype.SizeUnit;
import org.jqdisc.internal.valuetype.Time;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** The entries of a gate's schedule, in words, on the wire and in the output. */
final class GateSchedule implements Repeatable<List<GateSchedule.Entry>>, Codec<List<GateSchedule.Entry>> {
    /** Stands for no priority, and for no limit. */
    static final long ANY = -1;

    private static final int TCA_GATE_ONE_ENTRY = 1;
    private static final AttributePath TCA_GATE_ENTRY_INDEX = attribute(1);
    private static final AttributePath TCA_GATE_ENTRY_GATE = attribute(2);
    private static final AttributePath TCA_GATE_ENTRY_INTERVAL = attribute(3);
    private static final AttributePath TCA_GATE_ENTRY_IPV = attribute(4);
    private static final AttributePath TCA_GATE_ENTRY_MAX_OCTETS = attribute(5);

    /** About as many as the kernel can list in one message. */
    private static final int MAX_ENTRIES = 512;

    private static final Choice<Boolean> STATES = Choice.flag("open", "close");

    private final AttributePath path;

    record Entry(boolean open, long nanos, long priority, long maxBytes) {}

    GateSchedule(AttributePath path) {
        this.path = path;
    }

    @Override
    public String placeholder() {
        return "open|close TIME [PRIORITY [BYTES]]";
    }

    /** As in tc, a closed entry takes the last two and drops them. */
    @Override
    public List<Entry> read(Words words) {
        boolean open = STATES.parse(words.argument("open or close").toLowerCase(Locale.ROOT));
        long nanos = interval(words.argument("the entry's length, such as 100ms"));
        long priority = words.nextIsNumber() ? Numbers.take("priority", SIGNED, Integer.MAX_VALUE, words) : ANY;
        long maxBytes = words.nextIsNumber() ? limit(words.next()) : ANY;
        return List.of(open ? new Entry(true, nanos, priority, maxBytes) : new Entry(false, nanos, ANY, ANY));
    }

    @Override
    public List<String> write(List<Entry> entries) {
        List<String> words = new ArrayList<>();
        for (Entry entry : entries) {
            if (!words.isEmpty()) {
                words.add("sched-entry");
            }
            words.addAll(List.of(STATES.word(entry.open), Times.exact(Duration.ofNanos(entry.nanos))));
            if (entry.priority != ANY || entry.maxBytes != ANY) {
                words.addAll(List.of(Long.toString(entry.priority), Long.toString(entry.maxBytes)));
            }
        }
        return words;
    }

    @Override
    public List<Entry> join(List<Entry> earlier, List<Entry> more) {
        if (earlier.size() + more.size() > MAX_ENTRIES) {
            throw new IllegalArgumentException(
                    "gate: the schedule is too long; give at most " + MAX_ENTRIES + " entries");
        }
        List<Entry> all = new ArrayList<>(earlier);
        all.addAll(more);
        return List.copyOf(all);
    }

    @Override
    public List<AttributePath> paths() {
        return List.of(path);
    }

    @Override
    public void write(List<Entry> entries, Values all, OptionWriter out) {
        PayloadWriter list = out.newWriter();
        for (Entry entry : entries) {
            var one = new OptionWriter(Layout.strictAttributes(), list.order());
            one.put(TCA_GATE_ENTRY_GATE.presence(), entry.open ? 1 : 0);
            one.put(TCA_GATE_ENTRY_INTERVAL.u32(), entry.nanos);
            one.put(TCA_GATE_ENTRY_IPV.u32().asSigned(), entry.priority);
            one.put(TCA_GATE_ENTRY_MAX_OCTETS.u32().asSigned(), entry.maxBytes);
            one.writeTo(list, TCA_GATE_ONE_ENTRY);
        }
        out.put(path, list.toPayload());
    }

    @Override
    public @Nullable List<Entry> read(OptionReader in, Values earlier) {
        in.has(path);
        List<Entry> entries = new ArrayList<>();
        for (OptionReader one : in.inside(attribute(TCA_GATE_ONE_ENTRY).within(path))) {
            // The kernel numbers them in order.
            one.get(TCA_GATE_ENTRY_INDEX);
            entries.add(new Entry(
                    one.has(TCA_GATE_ENTRY_GATE),
                    Objects.requireNonNullElse(one.get(TCA_GATE_ENTRY_INTERVAL.u32()), 0L),
                    Objects.requireNonNullElse(one.get(TCA_GATE_ENTRY_IPV.u32().asSigned()), ANY),
                    Objects.requireNonNullElse(
                            one.get(TCA_GATE_ENTRY_MAX_OCTETS.u32().asSigned()), ANY)));
        }
        return entries.isEmpty() ? null : List.copyOf(entries);
    }

    static Duration length(List<Entry> entries) {
        long nanos = 0;
        for (Entry entry : entries) {
            nanos += entry.nanos;
        }
        return Duration.ofNanos(nanos);
    }

    static void print(List<Entry> entries, Output out) {
        out.text("\n\tschedule:\n");
        out.openArray("schedule");
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            out.openObject(null);
            out.value(
                    "number",
                    "\t number "
                            + " ".repeat(Math.max(0, 4 - Integer.toString(i).length())) + "{}",
                    NUMBER,
                    (long) i);
            out.word("gate_state", "\tgate-state {} ", STATES.word(entry.open));
            out.value("interval", "\tinterval {}", Time.NANOSECONDS, Duration.ofNanos(entry.nanos));
            long priority = entry.priority == ANY ? ANY : entry.priority & Numbers.MAX_U32;
            out.text("\t ipv " + column(priority, 10));
            out.json("ipv", priority);
            if (entry.maxBytes == ANY) {
                out.text("\t max-octets wildcard");
                out.json("max_octets", ANY);
            } else {
                out.value("max_octets", "\t max-octets {}", SIZE, Size.ofBytes(entry.maxBytes & Numbers.MAX_U32));
            }
            out.closeObject();
            out.text("\n");
        }
        out.closeArray();
    }

    /** A priority, with spaces after it up to this width. */
    static String column(long priority, int width) {
        String digits = Long.toString(priority);
        return priority == ANY ? "wildcard" : digits + " ".repeat(Math.max(0, width - digits.length()));
    }

    private static long interval(String word) {
        boolean bare = word.startsWith("0x") || (!word.endsWith("s") && !word.contains(".") && !word.contains("e"));
        long nanos = bare ? NUMBER.parse(word) : Time.NANOSECONDS.toWire(Time.NANOSECONDS.parse(word));
        if (nanos < 1 || nanos > Numbers.MAX_U32) {
            throw new IllegalArgumentException(Printable.quote(word)
                    + " is out of range; use 1ns to 4.29s, and several entries for a longer time");
        }
        return nanos;
    }

    private static long limit(String word) {
        return word.startsWith("-")
                ? Numbers.parse("bytes", SIGNED, Integer.MAX_VALUE, word)
                : Numbers.within("bytes", SizeUnit.PLAIN_SIZE.parse(word).bytes(), 0, Integer.MAX_VALUE);
    }
}
