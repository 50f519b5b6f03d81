package org.jqdisc.kind;

import static org.jqdisc.internal.frame.Display.Omit.ZERO;
import static org.jqdisc.internal.measure.Count.DECIMAL;
import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.measure.Framing.LINK_LAYER;
import static org.jqdisc.internal.measure.SizeUnit.SIZE;
import static org.jqdisc.internal.measure.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.Block.attribute;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.measure.RateUnit;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.LinkLayer;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** Token Bucket Filter: holds traffic to one rate, and optionally its bursts to a second. */
public final class Tbf {
    private static final Block PARAMETERS = Block.struct(1, 36);
    static final TokenBucket SUSTAINED = new TokenBucket(PARAMETERS, 0, PARAMETERS.u32(28), attribute(2));
    static final TokenBucket PEAK = new TokenBucket(PARAMETERS, 12, PARAMETERS.u32(32), attribute(3));

    private static final Declaration OPTIONS =
            new Declaration(Layout.attributes().sentInOrder(1, 6, 4, 2, 5, 7, 3).ignoring(8), new TbfCode());

    public static final Option<Rate> RATE = OPTIONS.option("rate", RateUnit.RATE, SUSTAINED.rate())
            .widened(attribute(4).u64())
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
            .help("the step in packet size of the rate's table");
    public static final Option<Rate> PEAKRATE = OPTIONS.option("p[eakrate]", RateUnit.RATE, PEAK.rate())
            .widened(attribute(5).u64())
            .notInJson()
            .help("the rate within a burst; needs mtu");
    public static final Option<Size> MTU = OPTIONS.option("mtu", SIZE)
            .spelled("mtu", "minburst")
            .upTo("4294967295b")
            .help("what may be sent above peakrate, usually one packet");
    public static final Option<Long> MTU_CELL = OPTIONS.option("mtu_cell", NUMBER)
            .follows(MTU, "/")
            .upTo("2147483648")
            .help("the step in packet size of peakrate's table");
    public static final Option<Size> LIMIT = OPTIONS.option("l[imit]", SIZE, PARAMETERS.u32(24))
            .help("the most that may wait; either this or latency is required");
    public static final Option<Duration> LATENCY = OPTIONS.option("la[tency]", MICROSECONDS)
            .upTo("4294967295us")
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

    public static final Kind KIND = KindSpec.kernel("tbf", "holds traffic to a rate, with a bucket of tokens", OPTIONS);

    private Tbf() {}
}
