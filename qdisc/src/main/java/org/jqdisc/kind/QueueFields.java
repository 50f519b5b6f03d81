package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Time.NANOSECONDS;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.FieldBuilder;
import org.jqdisc.internal.declare.QueueDelays;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Series;
import org.jqdisc.internal.valuetype.Style;

/** The statistics of one of a DualQ's two queues, as RFC 9332 asks for them. They cover the qdisc's whole life. */
public final class QueueFields {
    /** The room that one queue's statistics take. */
    static final int BYTES = (10 + DelayHistogram.BINS) * Long.BYTES;

    private final Declaration statistics;
    private final String prefix;
    private int offset;

    private final Field<Long> arrived;
    private final Field<Long> sent;
    private final Field<Long> bytes;
    private final Field<Long> marks;
    private final Field<Long> limitDrops;
    private final Field<Long> nonEcnDrops;
    private final Field<Long> ecnDrops;
    private final Field<Long> otherDrops;
    private final Field<Long> delaySum;
    private final Field<Duration> meanDelay;
    private final Field<Duration> p99Delay;
    private final Field<Duration> maxDelay;
    private final Field<List<Long>> delayHistogram;
    private final List<Field<Long>> bins = new ArrayList<>();

    QueueFields(Declaration statistics, String prefix, String queue, int start) {
        this.statistics = statistics;
        this.prefix = prefix;
        this.offset = start;
        String packets = queue + " packets ";
        arrived = counter("arrived", queue + ": arrived {}").help(packets + "that arrived");
        sent = counter("sent", " sent {} pkt").help(packets + "sent");
        bytes = counter("bytes", " {} bytes").help(queue + " bytes sent");
        marks = counter("marks", " marked {}").help(packets + "marked");
        limitDrops = counter("limit_drops", "\n  drops: limit {}").help(packets + "refused for lack of room");
        nonEcnDrops = counter("non_ecn_drops", " non_ecn {}").help(packets + "without ECN that the AQM dropped");
        ecnDrops = counter("ecn_drops", " ecn {}").help(packets + "with ECN that the AQM dropped, in overload");
        otherDrops = counter("other_drops", " other {}").help(packets + "dropped when a limit was lowered");
        delaySum = counter("delay_sum", "")
                .notInText()
                .json(prefix + "delay_sum_ns")
                .help("the nanoseconds that the " + packets + "sent have waited, added up");
        meanDelay = delay(statistics.gauge(prefix + "delay_mean", NANOSECONDS), "mean", "\n  delay: mean {}")
                .help("the mean wait of " + packets + "sent");
        p99Delay = delay(statistics.gauge(prefix + "delay_p99", NANOSECONDS), "p99", " p99 {}")
                .help("the wait that 99% of them kept within, estimated from the histogram");
        maxDelay = delay(statistics.gauge(prefix + "delay_max", NANOSECONDS, HEADER.u64(next())), "max", " max {}")
                .help("the longest wait of " + packets + "sent");
        delayHistogram = statistics
                .gauge(prefix + "delay_histogram", Series.of(Count.NUMBER, "PACKETS", DelayHistogram.BINS))
                .shown("\n  histogram: {}")
                .help(packets + "sent, by their wait: under 33us, then two bins for each doubling");
        for (int bin = 0; bin < DelayHistogram.BINS; bin++) {
            bins.add(counter("bin_" + bin, "").notShown().help(packets + "sent, in one bin of the histogram"));
        }
    }

    /** Returns where each bin of a {@link #delayHistogram} ends, but for the last, which has no end. */
    public static List<Duration> binEnds() {
        List<Duration> ends = new ArrayList<>();
        for (int bin = 1; bin < DelayHistogram.BINS; bin++) {
            ends.add(Duration.ofNanos(DelayHistogram.start(bin)));
        }
        return List.copyOf(ends);
    }

    /** Returns the count of packets that were meant for this queue, admitted or not. */
    public Field<Long> arrived() {
        return arrived;
    }

    /** Returns the count of packets sent. */
    public Field<Long> sent() {
        return sent;
    }

    /** Returns the count of bytes sent. */
    public Field<Long> bytes() {
        return bytes;
    }

    /** Returns the count of packets marked. */
    public Field<Long> marks() {
        return marks;
    }

    /** Returns the count of packets refused for lack of room. */
    public Field<Long> limitDrops() {
        return limitDrops;
    }

    /** Returns the count of packets without ECN that the AQM dropped. */
    public Field<Long> nonEcnDrops() {
        return nonEcnDrops;
    }

    /** Returns the count of packets with ECN that the AQM dropped, which it does only in overload. */
    public Field<Long> ecnDrops() {
        return ecnDrops;
    }

    /** Returns the count of packets dropped when a limit was lowered. */
    public Field<Long> otherDrops() {
        return otherDrops;
    }

    /** Returns the waits of all packets sent, added up in nanoseconds. Its growth gives an interval's mean. */
    public Field<Long> delaySum() {
        return delaySum;
    }

    /** Returns the mean wait, which has no value until a packet was sent. */
    public Field<Duration> meanDelay() {
        return meanDelay;
    }

    /** Returns the 99th percentile of the wait, as far as the histogram tells. It has no value until then either. */
    public Field<Duration> p99Delay() {
        return p99Delay;
    }

    /** Returns the longest wait. */
    public Field<Duration> maxDelay() {
        return maxDelay;
    }

    /** Returns the counts of packets sent, by their wait; see {@link #binEnds}. */
    public Field<List<Long>> delayHistogram() {
        return delayHistogram;
    }

    QueueDelays delays() {
        return new QueueDelays(delayHistogram, binEnds(), delaySum);
    }

    /** Gathers the bins into one value, and adds what follows from them. */
    Values summarise(Values reported) {
        Values values = reported;
        List<Long> counts = new ArrayList<>();
        for (Field<Long> bin : bins) {
            if (!values.has(bin)) {
                return reported;
            }
            counts.add(values.require(bin));
            values = values.with(bin, null);
        }
        values = values.with(delayHistogram, List.copyOf(counts));
        long packets = values.get(sent, 0L);
        if (packets <= 0) {
            return values;
        }
        long longest = values.get(maxDelay, Duration.ZERO).toNanos();
        long mean = Long.divideUnsigned(values.get(delaySum, 0L), packets);
        return values.with(meanDelay, NANOSECONDS.fromWire(mean))
                .with(p99Delay, Duration.ofNanos(DelayHistogram.quantile(counts, 0.99, longest)));
    }

    void print(Values values, Output out) {
        values.print(out, arrived, sent, bytes, marks, limitDrops, nonEcnDrops, ecnDrops, otherDrops, delaySum);
        if (values.has(meanDelay) || out.isJson()) {
            values.print(out, meanDelay, p99Delay, maxDelay);
        }
        if (out.isJson() || out.style().has(Style.Flag.DETAILS)) {
            values.print(out, delayHistogram);
        }
    }

    private FieldBuilder<Long> counter(String name, String template) {
        return statistics.counter(prefix + name, HEADER.u64(next())).shown(template);
    }

    private FieldBuilder<Duration> delay(FieldBuilder<Duration> field, String name, String template) {
        return field.shown(template).json(prefix + "delay_" + name + "_ns");
    }

    private int next() {
        offset += Long.BYTES;
        return offset - Long.BYTES;
    }
}
