package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KernelHandling.Quirk.REPORTED_BY_EFFECT;
import static org.jqdisc.internal.declare.KindTrait.AQM;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.Fraction.Q32;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.Options;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.valuetype.Unit;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/**
 * Generic RED: one queue, with a {@link Red} curve for each of several kinds of traffic. One command sets up
 * the table of these virtual queues, and a change for each then gives it a curve.
 */
public final class Gred {
    private static final int TCA_GRED_PARMS = 1;
    static final int TCA_GRED_STAB = 2;
    private static final int TCA_GRED_DPS = 3;
    private static final int TCA_GRED_MAX_P = 4;
    static final int TCA_GRED_LIMIT = 5;
    private static final int TCA_GRED_VQ_LIST = 6;
    private static final int TCA_GRED_VQ_ENTRY = 1;

    private static final int TCA_GRED_VQ_PAD = 1;
    static final int TCA_GRED_VQ_DP = 2;
    private static final int TCA_GRED_VQ_STAT_BYTES = 3;
    private static final int TCA_GRED_VQ_STAT_PACKETS = 4;
    private static final int TCA_GRED_VQ_STAT_BACKLOG = 5;
    private static final int TCA_GRED_VQ_STAT_PROB_DROP = 6;
    private static final int TCA_GRED_VQ_STAT_PROB_MARK = 7;
    private static final int TCA_GRED_VQ_STAT_FORCED_DROP = 8;
    private static final int TCA_GRED_VQ_STAT_FORCED_MARK = 9;
    private static final int TCA_GRED_VQ_STAT_PDROP = 10;
    private static final int TCA_GRED_VQ_STAT_OTHER = 11;
    static final int TCA_GRED_VQ_FLAGS = 12;

    static final int MAX_QUEUES = 16;
    static final int QUEUE_SIZE = 52;
    static final AttributePath QUEUE = AttributePath.struct(TCA_GRED_PARMS, QUEUE_SIZE);
    static final AttributePath TABLE = AttributePath.struct(TCA_GRED_DPS, 12);
    static final AttributePath PROBABILITIES = attribute(TCA_GRED_MAX_P);
    static final AttributePath ENTRIES = attribute(TCA_GRED_VQ_LIST);
    static final AttributePath ENTRY = attribute(TCA_GRED_VQ_ENTRY).within(ENTRIES);

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes()
                    .sentInOrder(
                            TCA_GRED_DPS,
                            TCA_GRED_LIMIT,
                            TCA_GRED_PARMS,
                            TCA_GRED_STAB,
                            TCA_GRED_MAX_P,
                            TCA_GRED_VQ_LIST)
                    .ignoringWithin(
                            ENTRY,
                            TCA_GRED_VQ_PAD,
                            TCA_GRED_VQ_DP,
                            TCA_GRED_VQ_STAT_PACKETS,
                            TCA_GRED_VQ_STAT_BACKLOG,
                            TCA_GRED_VQ_STAT_PDROP,
                            TCA_GRED_VQ_STAT_OTHER,
                            TCA_GRED_VQ_FLAGS),
            new GredCode());

    static final Option<Boolean> SETUP = OPTIONS.flag("setup", "")
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("set up the table, with the next three options, limit and the flags");
    public static final Option<Long> VQS = OPTIONS.option("vqs", DECIMAL, TABLE.u32(0))
            .spelled("vqs", "DPs")
            .from("1")
            .upTo("16")
            .json("dp_cnt")
            .help("the number of virtual queues");
    public static final Option<Long> DEFAULT = OPTIONS.option("default", DECIMAL, TABLE.u32(4))
            .upTo("15")
            .json("dp_default")
            .help("the virtual queue for unclassified packets");
    public static final Option<Boolean> GRIO = OPTIONS.flag("grio", "", TABLE.u8(8))
            .help("add to each average those of the virtual queues with a lower prio");

    public static final Option<Long> VQ = OPTIONS.option("vq", DECIMAL, QUEUE.u32(12))
            .spelled("vq", "DP")
            .upTo("15")
            .shown("\n vq {} ")
            .help("the virtual queue to change, which needs limit, min, max and avpkt");
    public static final Option<Long> PRIO =
            OPTIONS.option("prio", DECIMAL, QUEUE.u8(43)).help("its rank under grio");
    public static final Option<Size> LIMIT = OPTIONS.option("limit", SIZE)
            .upTo("4294967295b")
            .help("the most that the whole queue, or this virtual queue, holds");
    public static final Option<Size> MIN =
            OPTIONS.option("min", SIZE, QUEUE.u32(4)).from("1b").help("the average queue at which marking starts");
    public static final Option<Size> MAX =
            OPTIONS.option("max", SIZE, QUEUE.u32(8)).from("1b").help("the average queue above which all is marked");
    public static final Option<Size> AVPKT = OPTIONS.option("avpkt", SIZE)
            .from("1b")
            .upTo("4294967295b")
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("the size of an average packet");
    public static final Option<Long> BURST = OPTIONS.option("burst", PACKETS)
            .upTo("4294967295")
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("the burst that passes unmarked; by default (2 min + max) / (3 avpkt)");
    public static final Option<Rate> BANDWIDTH = OPTIONS.option("bandwidth", RateUnit.RATE)
            .from("8bit")
            .byDefault("10Mbit")
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("the link's rate, by which the average decays while the queue is empty");
    public static final Option<Boolean> ECN =
            OPTIONS.flag("ecn", "").help("mark packets that allow it, rather than drop them");
    public static final Option<Boolean> HARDDROP =
            OPTIONS.flag("harddrop", "").help("above max, drop even what could be marked");
    public static final Field<Long> EWMA = OPTIONS.gauge("ewma", NUMBER, QUEUE.u8(40))
            .detail()
            .help("the average gives each sample a weight of 2 to the minus this");
    public static final Option<Probability> PROBABILITY = OPTIONS.option("probability", Q32, PROBABILITIES.u32())
            .byDefault("0.02")
            .detail()
            .help("the probability at max");
    public static final Field<Long> SCELL_LOG = OPTIONS.gauge("Scell_log", NUMBER, QUEUE.u8(42))
            .detail()
            .help("the step of the idle table, as a power of two");

    public static final Field<Size> QAVE = OPTIONS.gauge("qave", SIZE, QUEUE.u32(20))
            .shown("\n  Queue size: average {} ")
            .help("a virtual queue's average length");
    public static final Field<Size> BACKLOG =
            OPTIONS.gauge("backlog", SIZE, QUEUE.u32(16)).shown("current {} ").help("its length now");
    public static final Field<Long> FORCED_DROP = OPTIONS.counter(
                    "forced_drop", inEntry(TCA_GRED_VQ_STAT_FORCED_DROP).u32())
            .shown("\n  Dropped packets: forced {} ")
            .help("packets dropped above max");
    public static final Field<Long> PROB_DROP = OPTIONS.counter(
                    "prob_drop", inEntry(TCA_GRED_VQ_STAT_PROB_DROP).u32())
            .shown("early {} ")
            .help("packets dropped between min and max");
    public static final Field<Long> PDROP =
            OPTIONS.counter("pdrop", QUEUE.u32(36)).help("packets dropped at its limit");
    public static final Field<Long> OTHER =
            OPTIONS.counter("other", QUEUE.u32(32)).help("packets dropped for another reason");
    public static final Field<Long> FORCED_MARK = OPTIONS.counter(
                    "forced_mark", inEntry(TCA_GRED_VQ_STAT_FORCED_MARK).u32())
            .shown("\n  Marked packets: forced {} ")
            .help("packets marked above max");
    public static final Field<Long> PROB_MARK = OPTIONS.counter(
                    "prob_mark", inEntry(TCA_GRED_VQ_STAT_PROB_MARK).u32())
            .shown("early {} ")
            .help("packets marked between min and max");
    public static final Field<Long> PACKETS_IN = OPTIONS.counter("packets", QUEUE.u32(44))
            .shown("\n  Total packets: {} ")
            .help("packets that arrived");
    public static final Field<Size> BYTES_IN = OPTIONS.gauge(
                    "bytes", SIZE, inEntry(TCA_GRED_VQ_STAT_BYTES).u64())
            .shown("({}) ")
            .help("bytes that arrived");

    /** Each has the statistics of one virtual queue, and the options of the change that recreates it. */
    public static final Field<List<Options>> VIRTUAL_QUEUES =
            OPTIONS.gauge("virtual_queues", new Queues()).notShown().help("the virtual queues that have a curve");

    public static final Kind KIND = KindSpec.kernel("gred", "red with a curve for each kind of traffic", OPTIONS)
            .with(AQM);

    private Gred() {}

    static AttributePath inEntry(int type) {
        return attribute(type).within(ENTRY);
    }

    private static final class Queues implements Unit<List<Options>> {
        @Override
        public String placeholder() {
            return "VQ...";
        }

        @Override
        public List<Options> read(Words words) {
            throw new IllegalArgumentException("each virtual queue takes a command of its own; use \"vq NUMBER\"");
        }

        @Override
        public List<String> write(List<Options> queues) {
            List<String> words = new ArrayList<>();
            for (Options queue : queues) {
                words.addAll(queue.words());
            }
            return words;
        }
    }
}
