package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Count.BYTES;
import static org.jqdisc.internal.valuetype.Time.NANOSECONDS_WITH_UNIT;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** Prints {@link Netem}'s options: each effect that is switched on, as an object of its own in JSON. */
final class NetemOutput {
    private NetemOutput() {}

    static void print(Values values, Output out) {
        values.print(out, Netem.LIMIT);
        boolean hidesCorrelation = !out.isJson() && !NetemCode.isSet(values, Netem.JITTER);
        printEffect(
                "delay",
                hidesCorrelation ? values.with(Netem.DELAY_CORRELATION, null) : values,
                out,
                Netem.DELAY,
                Netem.JITTER,
                Netem.DELAY_CORRELATION);
        printEffect("loss-random", values, out, Netem.LOSS, Netem.LOSS_CORRELATION);
        if (values.has(Netem.LOSS_P13)) {
            out.openObject("loss-state");
            values.print(out, Netem.LOSS_P13, Netem.LOSS_P31, Netem.LOSS_P32, Netem.LOSS_P23, Netem.LOSS_P14);
            out.closeObject();
        }
        if (values.has(Netem.LOSS_P)) {
            out.openObject("loss-gemodel");
            values.print(out, Netem.LOSS_P, Netem.LOSS_R, Netem.LOSS_WHEN_BAD, Netem.LOSS_WHEN_GOOD);
            out.closeObject();
        }
        printEffect("duplicate", values, out, Netem.DUPLICATE, Netem.DUPLICATE_CORRELATION);
        printEffect("reorder", values, out, Netem.REORDER, Netem.REORDER_CORRELATION);
        printEffect("corrupt", values, out, Netem.CORRUPT, Netem.CORRUPT_CORRELATION);
        printEffect("rate", values, out, Netem.RATE, Netem.PACKET_OVERHEAD, Netem.CELL_SIZE, Netem.CELL_OVERHEAD);
        if (values.has(Netem.SLOT_MIN) || values.has(Netem.SLOT_JITTER)) {
            printSlots(values, out);
        }
        values.withDefault(Netem.ECN, false).print(out, Netem.SEED, Netem.ECN, Netem.GAP);
    }

    private static void printEffect(String key, Values values, Output out, Option<?> strength, Field<?>... rest) {
        if (NetemCode.isSet(values, strength)) {
            out.openObject(key);
            values.print(out, strength);
            values.print(out, rest);
            out.closeObject();
        }
    }

    private static void printSlots(Values values, Output out) {
        out.openObject("slot");
        printTime("distribution", " slot distribution {}", values.get(Netem.SLOT_DELAY), out);
        printTime("jitter", " {}", values.get(Netem.SLOT_JITTER), out);
        printTime("min-delay", " slot {}", values.get(Netem.SLOT_MIN), out);
        printTime("max-delay", " {}", values.get(Netem.SLOT_MAX), out);
        values.print(out, Netem.SLOT_PACKETS);
        Size bytes = values.get(Netem.SLOT_BYTES);
        if (bytes != null) {
            out.value("bytes", bytes.bytes() == 0 ? null : " bytes {}", BYTES, bytes.bytes());
        }
        out.closeObject();
    }

    private static void printTime(String key, String template, @Nullable Duration time, Output out) {
        if (time != null) {
            out.value(key, template, NANOSECONDS_WITH_UNIT, time);
        }
    }
}
