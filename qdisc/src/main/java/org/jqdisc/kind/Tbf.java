package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.IGNORED;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.REPORTED_BY_EFFECT;
import static org.jqdisc.internal.declare.KindTrait.CHECKS_CHANGE_AS_NEW;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Framing.LINK_LAYER;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.ratetable.TokenBucket;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.LinkLayer;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** Token Bucket Filter: holds traffic to one rate, and optionally its bursts to a second. */
public final class Tbf {
    private static final int TCA_TBF_PARMS = 1;
    private static final int TCA_TBF_RTAB = 2;
    private static final int TCA_TBF_PTAB = 3;
    private static final int TCA_TBF_RATE64 = 4;
    private static final int TCA_TBF_PRATE64 = 5;
    static final int TCA_TBF_BURST = 6;
    static final int TCA_TBF_PBURST = 7;
    private static final int TCA_TBF_PAD = 8;

    private static final AttributePath PARAMETERS = AttributePath.struct(TCA_TBF_PARMS, 36);
    static final TokenBucket SUSTAINED = new TokenBucket(PARAMETERS, 0, PARAMETERS.u32(28), attribute(TCA_TBF_RTAB));
    static final TokenBucket PEAK = new TokenBucket(PARAMETERS, 12, PARAMETERS.u32(32), attribute(TCA_TBF_PTAB));

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes()
                    .sentInOrder(
                            TCA_TBF_PARMS,
                            TCA_TBF_BURST,
                            TCA_TBF_RATE64,
                            TCA_TBF_RTAB,
                            TCA_TBF_PRATE64,
                            TCA_TBF_PBURST,
                            TCA_TBF_PTAB)
                    .ignoring(TCA_TBF_PAD),
            new TbfCode());

    public static final Option<Rate> RATE = OPTIONS.option("rate", RateUnit.RATE, SUSTAINED.rate())
            .widened(attribute(TCA_TBF_RATE64).u64())
            .from("8bit")
            .required()
            .help("the rate in the long run");
    public static final Option<Size> BURST = OPTIONS.option("burst", SIZE)
            .spelled("b[urst]", "buffer", "maxburst")
            .from("1b")
            .required()
            .help("what may be sent above rate after a pause; larger packets are dropped");
    public static final Option<Long> BURST_CELL = OPTIONS.option("burst_cell", NUMBER)
            .follows(BURST, "/")
            .upTo("2147483648")
            .quirks(IGNORED)
            .help("the step in packet size of the rate's table");
    public static final Option<Rate> PEAKRATE = OPTIONS.option("p[eakrate]", RateUnit.RATE, PEAK.rate())
            .widened(attribute(TCA_TBF_PRATE64).u64())
            .notInJson()
            .help("the rate within a burst; needs mtu");
    public static final Option<Size> MTU = OPTIONS.option("mtu", SIZE)
            .spelled("mtu", "minburst")
            .upTo("4294967295b")
            .help("what may be sent above peakrate, usually one packet");
    public static final Option<Long> MTU_CELL = OPTIONS.option("mtu_cell", NUMBER)
            .follows(MTU, "/")
            .upTo("2147483648")
            .quirks(IGNORED)
            .help("the step in packet size of peakrate's table");
    public static final Option<Size> LIMIT = OPTIONS.option("l[imit]", SIZE, PARAMETERS.u32(24))
            .help("the most that may wait; either this or latency is required");
    public static final Option<Duration> LATENCY = OPTIONS.option("la[tency]", MICROSECONDS)
            .upTo("4294967295us")
            .quirks(REPORTED_BY_EFFECT)
            .help("the longest wait, from which limit is worked out");
    public static final Option<Size> MPU =
            OPTIONS.option("mpu", SIZE, SUSTAINED.mpu()).help("the least that a packet counts as");
    public static final Option<Long> OVERHEAD = OPTIONS.option("o[verhead]", DECIMAL, SUSTAINED.overhead())
            .omit(ZERO)
            .help("bytes added to each packet");
    public static final Option<LinkLayer> LINKLAYER = OPTIONS.option("lin[klayer]", LINK_LAYER, SUSTAINED.linkLayer())
            .sentByDefault("ethernet")
            .help("the link's framing");

    static final Field<Long> BURST_TICKS =
            OPTIONS.gauge("burst_raw", NUMBER, SUSTAINED.depth()).help("burst in the kernel's ticks");
    static final Field<Long> MTU_TICKS =
            OPTIONS.gauge("mtu_raw", NUMBER, PEAK.depth()).help("mtu in the kernel's ticks");

    public static final Kind KIND = KindSpec.kernel("tbf", "holds traffic to a rate, with a bucket of tokens", OPTIONS)
            .with(CHECKS_CHANGE_AS_NEW);

    private Tbf() {}
}
