package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Time.NANOSECONDS;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.time.Duration;
import java.util.Map;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.QueueDelays;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Choice;

/** The statistics that RFC 9332 asks of a DualQ, which {@link Dualpi2x} and {@link CurvyRed} share. */
final class DualQueueMonitor {
    static final int BYTES = 2 * QueueFields.BYTES + 5 * Long.BYTES;

    final QueueFields classic;
    final QueueFields l4s;
    final Field<Long> stepMarks;
    final Field<Long> overloads;
    final Field<Duration> overloadTime;
    final Field<Duration> lastOverload;
    final Field<Boolean> overloaded;

    DualQueueMonitor(Declaration statistics, int start) {
        classic = new QueueFields(statistics, "c_", "Classic", start);
        l4s = new QueueFields(statistics, "l_", "L4S", start + QueueFields.BYTES);
        int rest = start + 2 * QueueFields.BYTES;
        stepMarks = statistics
                .counter("l_step_marks", HEADER.u64(rest))
                .shown("\n  marked by the step {}")
                .help("L4S packets that their own queue's step or ramp marked; the coupling marked the rest");
        overloads = statistics
                .counter("overloads", HEADER.u64(rest + 8))
                .shown("\noverloads {}")
                .help("episodes in which L4S marking reached 100%, more than a second apart");
        overloadTime = statistics
                .gauge("overload_time", NANOSECONDS, HEADER.u64(rest + 16))
                .shown(" lasting {}")
                .json("overload_time_ns")
                .help("the length of all those episodes together");
        lastOverload = statistics
                .gauge("last_overload", NANOSECONDS, HEADER.u64(rest + 24))
                .shown(", the last {}")
                .json("last_overload_ns")
                .help("the length of the latest episode");
        overloaded = statistics
                .gauge("overloaded", Choice.flag("ongoing", ""), HEADER.u8(rest + 32))
                .shown(" ({})")
                .help("whether there was overload within the last second");
    }

    Values summarise(Values values) {
        return l4s.summarise(classic.summarise(values));
    }

    Map<String, QueueDelays> queues() {
        return Map.of("classic", classic.delays(), "l4s", l4s.delays());
    }

    void print(Values values, Output out) {
        classic.print(values, out);
        out.text("\n");
        l4s.print(values, out);
        values.print(out, stepMarks, overloads);
        if (out.isJson() || values.get(overloads, 0L) != 0) {
            values.print(out, overloadTime, lastOverload, overloaded);
        }
    }
}
