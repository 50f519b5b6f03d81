package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.IGNORED;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.REPORTED_BY_EFFECT;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.SIGNED;
import static org.jqdisc.internal.valuetype.Framing.LINK_LAYER;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.Placement;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.host.KernelClock;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.ratetable.TokenBucket;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.valuetype.Ticks;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.unit.LinkLayer;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** A class of {@link Htb}. */
public final class HtbClass {
    private static final int TCA_HTB_PARMS = 1;
    private static final int TCA_HTB_CTAB = 3;
    private static final int TCA_HTB_RTAB = 4;
    private static final int TCA_HTB_RATE64 = 6;
    private static final int TCA_HTB_CEIL64 = 7;
    private static final int TCA_HTB_PAD = 8;

    private static final AttributePath PARAMETERS = AttributePath.struct(TCA_HTB_PARMS, 44);
    private static final TokenBucket ASSURED =
            new TokenBucket(PARAMETERS, 0, PARAMETERS.u32(24), attribute(TCA_HTB_RTAB));
    private static final TokenBucket CEILING =
            new TokenBucket(PARAMETERS, 12, PARAMETERS.u32(28), attribute(TCA_HTB_CTAB));

    static final Declaration OPTIONS = new Declaration(
            Layout.attributes()
                    .sentInOrder(TCA_HTB_RATE64, TCA_HTB_CEIL64, TCA_HTB_PARMS, TCA_HTB_RTAB, TCA_HTB_CTAB)
                    .ignoring(TCA_HTB_PAD),
            new Irregular());

    public static final Option<Long> PRIO = OPTIONS.option("p[rio]", DECIMAL, PARAMETERS.u32(40))
            .byDefault("0")
            .help("classes with a lower number borrow first; the kernel counts anything above 7 as 7");
    public static final Option<Long> QUANTUM = OPTIONS.option("q[uantum]", DECIMAL, PARAMETERS.u32(32))
            .upTo("2147483647")
            .detail()
            .help("bytes that the class may send in one turn of borrowing; by default from r2q");
    public static final Option<Rate> RATE = OPTIONS.option("rate", RateUnit.RATE, ASSURED.rate())
            .widened(attribute(TCA_HTB_RATE64).u64())
            .from("8bit")
            .required()
            .help("the rate that the class is sure of");
    public static final Option<Long> OVERHEAD =
            OPTIONS.option("o[verhead]", DECIMAL, ASSURED.overhead()).omit(ZERO).help("bytes added to each packet");
    public static final Option<Rate> CEIL = OPTIONS.option("ceil", RateUnit.RATE, CEILING.rate())
            .widened(attribute(TCA_HTB_CEIL64).u64())
            .help("the most that the class may send by borrowing; by default its rate");
    public static final Option<LinkLayer> LINKLAYER = OPTIONS.option("l[inklayer]", LINK_LAYER, ASSURED.linkLayer())
            .sentByDefault("ethernet")
            .help("the link's framing");
    public static final Option<Size> BURST = OPTIONS.option("burst", SIZE)
            .spelled("b[urst]", "buffer", "maxburst")
            .shown("burst {}")
            .help("what may be sent above rate after a pause; by default mtu and a timer tick's worth");
    public static final Option<Long> BURST_CELL = OPTIONS.option("burst_cell", NUMBER)
            .follows(BURST, "/")
            .upTo("2147483648")
            .shown("/{}")
            .detail()
            .quirks(IGNORED)
            .help("the step in packet size of the rate's table");
    public static final Option<Size> CBURST = OPTIONS.option("cburst", SIZE)
            .spelled("c[burst]", "cbuffer", "cmaxburst")
            .shown("cburst {}")
            .help("the same for ceil");
    public static final Option<Long> CBURST_CELL = OPTIONS.option("cburst_cell", NUMBER)
            .follows(CBURST, "/")
            .upTo("2147483648")
            .shown("/{}")
            .detail()
            .quirks(IGNORED)
            .help("the same for ceil");
    public static final Option<Long> MPU =
            OPTIONS.option("mp[u]", DECIMAL, ASSURED.mpu()).help("the least that a packet counts as, in bytes");
    public static final Option<Long> MTU = OPTIONS.option("m[tu]", DECIMAL)
            .upTo("4294967295")
            .sentByDefault("1600")
            .quirks(REPORTED_BY_EFFECT)
            .help("the largest packet, in bytes");
    public static final Field<Long> LEVEL = OPTIONS.gauge("level", NUMBER, PARAMETERS.u32(36))
            .shown(" level {} ")
            .detail()
            .help("0 for a leaf, and up to 7 for the classes above");

    private static final Field<Long> BURST_TICKS =
            OPTIONS.gauge("buffer", NUMBER, ASSURED.depth()).help("burst in the kernel's ticks");
    private static final Field<Long> CBURST_TICKS =
            OPTIONS.gauge("cbuffer", NUMBER, CEILING.depth()).help("cburst in the kernel's ticks");

    static final Declaration STATISTICS = new Declaration(Layout.struct(20));

    public static final Field<Long> LENDED = STATISTICS
            .counter("lended", HEADER.u32(0))
            .shown(" lended: {} ")
            .help("packets sent on this class's own rate");
    public static final Field<Long> BORROWED = STATISTICS
            .counter("borrowed", HEADER.u32(4))
            .shown("borrowed: {} ")
            .help("packets sent on an ancestor's rate");
    public static final Field<Long> GIANTS =
            STATISTICS.counter("giants", HEADER.u32(8)).shown("giants: {}").help("no longer counted");
    public static final Field<Long> TOKENS = STATISTICS
            .gauge("tokens", SIGNED, HEADER.u32(12).asSigned())
            .shown("\n tokens: {} ")
            .help("the credit towards rate, in steps of 64 ns");
    public static final Field<Long> CTOKENS = STATISTICS
            .gauge("ctokens", SIGNED, HEADER.u32(16).asSigned())
            .shown("ctokens: {}\n")
            .help("the credit towards ceil, in steps of 64 ns");

    private HtbClass() {}

    private static final class Irregular implements KindHooks {
        private static final long USUAL_R2Q = 10;
        private static final long LEAST_QUANTUM = 1000;
        private static final long GREATEST_QUANTUM = 200_000;
        private static final long LAST_PRIO = 7;

        @Override
        public Values complete(Values values) {
            Rate given = values.get(CEIL);
            Rate ceil = given == null || given.bytesPerSecond() == 0 ? values.require(RATE) : given;
            return withBurst(withBurst(values.with(CEIL, ceil), BURST, values.require(RATE)), CBURST, ceil);
        }

        @Override
        public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
            if (!surroundings.isLeaf()) {
                return values.with(QUANTUM, null).with(PRIO, null);
            }
            long r2q = surroundings.qdisc() == null
                    ? USUAL_R2Q
                    : surroundings.qdisc().get(Htb.R2Q, USUAL_R2Q);
            long share = values.require(RATE).bytesPerSecond() / Math.max(1, r2q);
            return values.withDefault(QUANTUM, Math.max(LEAST_QUANTUM, Math.min(GREATEST_QUANTUM, share)))
                    .with(PRIO, Math.min(LAST_PRIO, values.get(PRIO, 0L)));
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            ASSURED.write(values.require(RATE), "burst", values.require(BURST), accounting(values, BURST_CELL), out);
            CEILING.write(values.require(CEIL), "cburst", values.require(CBURST), accounting(values, CBURST_CELL), out);
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            return values.with(BURST, ASSURED.readBurst(values.get(RATE), in))
                    .with(BURST_CELL, ASSURED.readCell(in))
                    .with(CBURST, CEILING.readBurst(values.get(CEIL), in))
                    .with(CBURST_CELL, CEILING.readCell(in));
        }

        @Override
        public List<String> pitfalls(Values values, Placement placement) {
            List<String> pitfalls = new ArrayList<>(0);
            long assured = 0;
            for (Values child : placement.children()) {
                assured = Math.min(
                        Rate.MAX.bytesPerSecond(), assured + child.require(RATE).bytesPerSecond());
            }
            // Rates are rounded to whole bytes, so shares of a whole may add up to a little more.
            if (assured
                    > values.require(RATE).bytesPerSecond()
                            + placement.children().size()) {
                pitfalls.add("the rates of its classes add up to " + Rate.ofBytesPerSecond(assured)
                        + ", and each may always send its own, so together they can exceed its rate of "
                        + values.require(RATE) + "; lower their rates or raise this one");
            }
            Values parent = placement.parent();
            if (parent != null
                    && values.require(CEIL).compareTo(parent.require(CEIL)) > 0
                    && values.require(CEIL).compareTo(values.require(RATE)) > 0) {
                pitfalls.add("its ceil of " + values.require(CEIL) + " is above its parent's of " + parent.require(CEIL)
                        + ", so it can never borrow that much; lower it, or raise the parent's ceil");
            }
            return pitfalls;
        }

        @Override
        public void print(Values values, Output out) {
            boolean details = out.style().has(Style.Flag.DETAILS);
            if (values.get(LEVEL, 0L) == 0) {
                values.print(out, PRIO, QUANTUM);
            }
            values.print(out, RATE, OVERHEAD, CEIL);
            if (details || values.get(LINKLAYER) == LinkLayer.ATM) {
                values.print(out, LINKLAYER);
            }
            Size mpu = Size.ofBytes(values.get(MPU, 0L));
            values.print(out, BURST, BURST_CELL);
            if (details) {
                out.value("mpu_rate", " mpu {}", SIZE, mpu);
            }
            out.separate();
            values.print(out, CBURST, CBURST_CELL);
            if (details) {
                out.value("mpu_ceil", " mpu {}", SIZE, mpu);
            }
            values.print(out, LEVEL);
            if (out.style().has(Style.Flag.RAW)) {
                out.separate();
                out.text("buffer " + Ticks.raw(values.get(BURST_TICKS, 0L)) + " cbuffer "
                        + Ticks.raw(values.get(CBURST_TICKS, 0L)) + " ");
            }
        }

        private static Values withBurst(Values values, Option<Size> burst, Rate rate) {
            if (values.get(burst, Size.ofBytes(0)).bytes() != 0) {
                return values;
            }
            long betweenTimers = rate.bytesPerSecond() / KernelClock.timerFrequency();
            return values.with(burst, Size.ofBytes(betweenTimers + values.require(MTU)));
        }

        private static TokenBucket.Accounting accounting(Values values, Option<Long> cell) {
            return new TokenBucket.Accounting(
                    values.get(OVERHEAD, 0L),
                    values.get(MPU, 0L),
                    values.require(MTU),
                    values.get(cell),
                    values.require(LINKLAYER));
        }
    }
}
