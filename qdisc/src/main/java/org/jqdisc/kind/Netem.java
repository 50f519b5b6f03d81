package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.declare.Display.Omit.ZERO_IN_TEXT;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.ARBITRARY_IF_LEFT_OUT;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.UNREPORTED;
import static org.jqdisc.internal.declare.KindTrait.OUTLIVES_CHILD;
import static org.jqdisc.internal.valuetype.Count.BYTES;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.Count.SCALED_PACKETS;
import static org.jqdisc.internal.valuetype.Count.SIGNED;
import static org.jqdisc.internal.valuetype.Fraction.PERCENT;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.valuetype.Text.WORD;
import static org.jqdisc.internal.valuetype.Time.NANOSECONDS;
import static org.jqdisc.internal.valuetype.Time.NANOSECONDS_WITH_UNIT;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.FieldBuilder;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** The network emulator: delays, loses, repeats, reorders and damages packets, as a poor link would. */
public final class Netem {
    private static final int TCA_NETEM_CORR = 1;
    static final int TCA_NETEM_DELAY_DIST = 2;
    private static final int TCA_NETEM_REORDER = 3;
    private static final int TCA_NETEM_CORRUPT = 4;
    private static final int TCA_NETEM_LOSS = 5;
    private static final int TCA_NETEM_RATE = 6;
    private static final int TCA_NETEM_ECN = 7;
    private static final int TCA_NETEM_RATE64 = 8;
    private static final int TCA_NETEM_PAD = 9;
    private static final int TCA_NETEM_LATENCY64 = 10;
    private static final int TCA_NETEM_JITTER64 = 11;
    private static final int TCA_NETEM_SLOT = 12;
    static final int TCA_NETEM_SLOT_DIST = 13;
    private static final int TCA_NETEM_PRNG_SEED = 14;
    private static final int NETEM_LOSS_GI = 1;
    private static final int NETEM_LOSS_GE = 2;

    static final AttributePath CORRELATIONS = AttributePath.struct(TCA_NETEM_CORR, 12);
    private static final AttributePath REORDERING = AttributePath.struct(TCA_NETEM_REORDER, 8);
    private static final AttributePath CORRUPTION = AttributePath.struct(TCA_NETEM_CORRUPT, 8);
    private static final AttributePath LOSS_MODEL = AttributePath.nest(TCA_NETEM_LOSS);
    private static final AttributePath FOUR_STATES =
            AttributePath.struct(NETEM_LOSS_GI, 20).within(LOSS_MODEL);
    static final AttributePath TWO_STATES =
            AttributePath.struct(NETEM_LOSS_GE, 16).within(LOSS_MODEL);
    private static final AttributePath SHAPING = AttributePath.struct(TCA_NETEM_RATE, 16);
    private static final AttributePath SLOTS = AttributePath.struct(TCA_NETEM_SLOT, 40);

    private static final Declaration OPTIONS = new Declaration(
            Layout.structThenAttributes(24)
                    .sentInOrder(
                            TCA_NETEM_LATENCY64,
                            TCA_NETEM_JITTER64,
                            TCA_NETEM_CORR,
                            TCA_NETEM_REORDER,
                            TCA_NETEM_ECN,
                            TCA_NETEM_CORRUPT,
                            TCA_NETEM_SLOT,
                            TCA_NETEM_LOSS,
                            TCA_NETEM_RATE64,
                            TCA_NETEM_RATE,
                            TCA_NETEM_PRNG_SEED,
                            TCA_NETEM_DELAY_DIST,
                            TCA_NETEM_SLOT_DIST)
                    .ignoring(TCA_NETEM_PAD),
            new NetemCode());

    public static final Option<Long> LIMIT = OPTIONS.option("l[imit]", SCALED_PACKETS, HEADER.u32(4))
            .sentByDefault("1000")
            .shown("limit {}")
            .help("the most that is held, including what is being delayed");
    public static final Option<Duration> DELAY = OPTIONS.option(
                    "delay",
                    NANOSECONDS_WITH_UNIT,
                    attribute(TCA_NETEM_LATENCY64).u64())
            .spelled("d[elay]", "la[tency]")
            .shown(" delay {}")
            .help("the time added to each packet's trip");
    public static final Option<Duration> JITTER = OPTIONS.option(
                    "jitter",
                    NANOSECONDS_WITH_UNIT,
                    attribute(TCA_NETEM_JITTER64).u64())
            .follows(DELAY)
            .upTo("2147483647ns")
            .omit(ZERO_IN_TEXT)
            .shown("  {}")
            .help("how far the delay varies");
    public static final Option<Probability> DELAY_CORRELATION = correlation("delay", JITTER, CORRELATIONS.u32(0));
    public static final Option<String> DISTRIBUTION = OPTIONS.option("di[stribution]", WORD)
            .quirks(UNREPORTED)
            .help("the shape of the jitter: uniform, normal, pareto, paretonormal, or a table WORD.dist in TC_LIB_DIR");

    public static final Option<Probability> LOSS = OPTIONS.option("loss", PERCENT, HEADER.u32(8))
            .spelled("lo[ss]", "dr[op]")
            .shown(" loss {}")
            .help("the share of packets lost at random");
    public static final Option<Probability> LOSS_CORRELATION = correlation("loss", LOSS, CORRELATIONS.u32(4));

    public static final Option<Probability> LOSS_P13 = OPTIONS.option("loss state", PERCENT, FOUR_STATES.u32(0))
            .spelled()
            .json("p13")
            .shown(" loss state p13 {}")
            .help("loss by a chain of four states; p13, the chance that a burst of losses begins");
    public static final Option<Probability> LOSS_P31 =
            transition("p31", LOSS_P13, FOUR_STATES.u32(4)).help("p31, that the burst ends; by default 100% less p13");
    public static final Option<Probability> LOSS_P32 = transition("p32", LOSS_P31, FOUR_STATES.u32(8))
            .byDefault("0%")
            .help("p32, that packets get through within a burst");
    public static final Option<Probability> LOSS_P23 =
            transition("p23", LOSS_P32, FOUR_STATES.u32(16)).byDefault("100%").help("p23, that the losses then resume");
    public static final Option<Probability> LOSS_P14 = transition("p14", LOSS_P23, FOUR_STATES.u32(12))
            .byDefault("0%")
            .help("p14, of a single loss outside a burst");

    public static final Option<Probability> LOSS_P = OPTIONS.option("loss gemodel", PERCENT, TWO_STATES.u32(0))
            .spelled()
            .json("p")
            .shown(" loss gemodel p {}")
            .help("loss by the Gilbert-Elliott model; p, the chance that the link turns bad");
    public static final Option<Probability> LOSS_R =
            transition("r", LOSS_P, TWO_STATES.u32(4)).help("r, that it turns good again; by default 100% less p");
    public static final Option<Probability> LOSS_WHEN_BAD = OPTIONS.option("1-h", PERCENT)
            .follows(LOSS_R)
            .upTo("100%")
            .byDefault("100%")
            .shown(" 1-h {}")
            .help("1-h, the loss while it is bad");
    public static final Option<Probability> LOSS_WHEN_GOOD =
            transition("1-k", LOSS_WHEN_BAD, TWO_STATES.u32(12)).byDefault("0%").help("1-k, the loss while it is good");

    public static final Option<Probability> DUPLICATE = OPTIONS.option("du[plicate]", PERCENT, HEADER.u32(16))
            .shown(" duplicate {}")
            .help("the share of packets sent twice");
    public static final Option<Probability> DUPLICATE_CORRELATION =
            correlation("duplicate", DUPLICATE, CORRELATIONS.u32(8));
    public static final Option<Probability> REORDER = OPTIONS.option("r[eorder]", PERCENT, REORDERING.u32(0))
            .omit(ZERO)
            .shown(" reorder {}")
            .help("the share of packets that skip the delay");
    public static final Option<Probability> REORDER_CORRELATION = correlation("reorder", REORDER, REORDERING.u32(4));
    public static final Option<Long> GAP = OPTIONS.option("g[ap]", PACKETS, HEADER.u32(12))
            .omit(ZERO_IN_TEXT)
            .shown(" gap {}")
            .help("reorder at most one packet in this many");
    public static final Option<Probability> CORRUPT = OPTIONS.option("c[orrupt]", PERCENT, CORRUPTION.u32(0))
            .omit(ZERO)
            .shown(" corrupt {}")
            .help("the share of packets in which a bit is flipped");
    public static final Option<Probability> CORRUPT_CORRELATION = correlation("corrupt", CORRUPT, CORRUPTION.u32(4));

    public static final Option<Rate> RATE = OPTIONS.option("ra[te]", RateUnit.RATE, SHAPING.u32(0))
            .widened(attribute(TCA_NETEM_RATE64).u64())
            .omit(ZERO)
            .shown(" rate {}")
            .help("delay each packet by the time that it takes to send at this rate");
    public static final Option<Long> PACKET_OVERHEAD = OPTIONS.option(
                    "packetoverhead", SIGNED, SHAPING.u32(4).asSigned())
            .follows(RATE)
            .omit(ZERO_IN_TEXT)
            .shown(" packetoverhead {}")
            .help("bytes added to each packet");
    public static final Option<Long> CELL_SIZE = OPTIONS.option("cellsize", BYTES, SHAPING.u32(8))
            .follows(PACKET_OVERHEAD)
            .omit(ZERO_IN_TEXT)
            .shown(" cellsize {}")
            .help("the size of the cells that packets are cut into");
    public static final Option<Long> CELL_OVERHEAD = OPTIONS.option(
                    "celloverhead", SIGNED, SHAPING.u32(12).asSigned())
            .follows(CELL_SIZE)
            .omit(ZERO_IN_TEXT)
            .shown(" celloverhead {}")
            .help("bytes added to each cell");

    public static final Option<Long> SEED = OPTIONS.option(
                    "s[eed]", DECIMAL, attribute(TCA_NETEM_PRNG_SEED).u64())
            .shown(" seed {}")
            .quirks(ARBITRARY_IF_LEFT_OUT)
            .help("the start of the random numbers, to repeat a run; from Linux 6.6");
    public static final Option<Boolean> ECN = OPTIONS.flag(
                    "e[cn]", "", attribute(TCA_NETEM_ECN).u32())
            .unlessZero()
            .omit(ZERO_IN_TEXT)
            .shown(" {} ")
            .help("mark packets that allow it, rather than lose them");

    public static final Option<Duration> SLOT_MIN = OPTIONS.option("sl[ot]", NANOSECONDS, SLOTS.u64(0))
            .omit(ZERO)
            .help("send only in slots, which are at least this far apart");
    public static final Option<Duration> SLOT_MAX = OPTIONS.option("slot max", NANOSECONDS, SLOTS.u64(8))
            .follows(SLOT_MIN)
            .help("and at most this far");
    public static final Option<String> SLOT_DISTRIBUTION = OPTIONS.option("slot distribution", WORD)
            .spelled()
            .quirks(UNREPORTED)
            .help("send only in slots, whose distance has this shape; needs both times");
    public static final Option<Duration> SLOT_DELAY = OPTIONS.option("slot delay", NANOSECONDS, SLOTS.u64(24))
            .follows(SLOT_DISTRIBUTION)
            .help("the mean distance");
    public static final Option<Duration> SLOT_JITTER = OPTIONS.option("slot jitter", NANOSECONDS, SLOTS.u64(32))
            .follows(SLOT_DELAY)
            .from("1ns")
            .upTo("2147483647ns")
            .help("how far the distance varies");
    public static final Option<Long> SLOT_PACKETS = OPTIONS.option("p[ackets]", PACKETS, SLOTS.u32(16))
            .upTo("2147483647")
            .omit(ZERO_IN_TEXT)
            .shown(" packets {}")
            .help("the most packets in one slot");
    public static final Option<Size> SLOT_BYTES =
            OPTIONS.option("b[ytes]", SIZE, SLOTS.u32(20)).upTo("2147483647b").help("the most bytes in one slot");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(56));

    public static final Field<Long> DELAYED =
            STATISTICS.counter("delayed", HEADER.u64(0)).shown("  delayed {}").help("packets delayed");
    public static final Field<Long> DROPPED =
            STATISTICS.counter("dropped", HEADER.u64(8)).shown(" dropped {}").help("packets lost on purpose");
    public static final Field<Long> CORRUPTED = STATISTICS
            .counter("corrupted", HEADER.u64(16))
            .shown(" corrupted {}")
            .help("packets damaged");
    public static final Field<Long> DUPLICATED = STATISTICS
            .counter("duplicated", HEADER.u64(24))
            .shown(" duplicated {}")
            .help("packets sent twice");
    public static final Field<Long> REORDERED = STATISTICS
            .counter("reordered", HEADER.u64(32))
            .shown(" reordered {}")
            .help("packets that skipped the delay");
    public static final Field<Long> ECN_MARKED = STATISTICS
            .counter("ecn_marked", HEADER.u64(40))
            .shown(" ecn_marked {}")
            .help("packets marked in place of a loss");
    public static final Field<Long> ALLOC_ERRORS = STATISTICS
            .counter("alloc_errors", HEADER.u64(48))
            .omit(ZERO)
            .shown(" alloc_errors {}")
            .help("times that memory ran out");

    public static final Kind KIND = KindSpec.kernel(
                    "netem", "emulates the delay, loss and other faults of a link", OPTIONS)
            .withStatistics(STATISTICS)
            .with(OUTLIVES_CHILD);

    private Netem() {}

    private static Option<Probability> correlation(String of, Option<?> leader, Slot slot) {
        return OPTIONS.option(of + " correlation", PERCENT, slot)
                .follows(leader)
                .json("correlation")
                .omit(ZERO_IN_TEXT)
                .shown(" {}")
                .help("how much each draw depends on the one before");
    }

    private static FieldBuilder<Probability> transition(String name, Option<?> leader, Slot slot) {
        return OPTIONS.option(name, PERCENT, slot).follows(leader).shown(" " + name + " {}");
    }
}
