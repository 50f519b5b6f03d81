package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Fraction.OF_U32;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.FieldBuilder;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Unrounded;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Size;

/** The statistics of Linux's {@code dualpi2}, with which those of {@link Dualpi2x} begin. */
final class Pi2Statistics {
    static final int BYTES = 48;

    final Field<Probability> prob;
    final Field<Duration> delayC;
    final Field<Duration> delayL;
    final Field<Long> packetsInC;
    final Field<Long> packetsInL;
    final Field<Long> maxq;
    final Field<Long> ecnMark;
    final Field<Long> stepMark;
    final Field<Long> credit;
    final Field<Size> memoryUsed;
    final Field<Size> maxMemoryUsed;
    final Field<Size> memoryLimit;

    private final Declaration statistics;

    Pi2Statistics(Declaration statistics) {
        this.statistics = statistics;
        prob = statistics
                .gauge("prob", OF_U32, HEADER.u32(0))
                .help("the base probability: k times it marks L4S packets, and its square drops Classic ones");
        delayC = delay("delay_c", 4).help("how long the first Classic packet has waited");
        delayL = delay("delay_l", 8).shown("delay_l {}\n").help("how long the first L4S packet has waited");
        packetsInC = counter("pkts_in_c", 12).help("packets admitted to the Classic queue");
        packetsInL = counter("pkts_in_l", 16).help("packets admitted to the L4S queue");
        maxq = statistics
                .gauge("maxq", Count.NUMBER, HEADER.u32(20))
                .shown("maxq {}\n")
                .help("the most packets that an admitted one has found queued");
        ecnMark = counter("ecn_mark", 24).help("marks, by the probability and by the step; a packet can count twice");
        stepMark = counter("step_mark", 28).shown("step_mark {}\n").help("marks by the step");
        credit = statistics
                .gauge("credit", Count.SIGNED, HEADER.u32(32).asSigned())
                .help("the round robin's credit; above 0 it is the Classic queue's turn");
        memoryUsed = memory("memory_used", 36).shown("\nmemory_used {} ").help("the memory that queued packets hold");
        maxMemoryUsed = memory("max_memory_used", 40).shown("(max {}) ").help("the most that they have held");
        memoryLimit = memory("memory_limit", 44).shown("of memory limit {}\n").help("the most that they may hold");
    }

    void print(Values values, Output out) {
        values.print(out, prob, delayC, delayL, packetsInC, packetsInL, maxq, ecnMark, stepMark, credit);
        if (values.has(credit)) {
            out.text(values.require(credit) > 0 ? "(C-queue)" : "(L-queue)");
        }
        values.print(out, memoryUsed, maxMemoryUsed, memoryLimit);
    }

    private FieldBuilder<Duration> delay(String name, int offset) {
        return statistics
                .gauge(name, Unrounded.asCarried(MICROSECONDS, "us"), HEADER.u32(offset))
                .json(name.replace('_', '-'));
    }

    private FieldBuilder<Long> counter(String name, int offset) {
        return statistics.counter(name, HEADER.u32(offset)).json(name.replace('_', '-'));
    }

    private FieldBuilder<Size> memory(String name, int offset) {
        return statistics
                .gauge(name, Unrounded.asCarried(SIZE, ""), HEADER.u32(offset))
                .json(name.replace('_', '-'));
    }
}
