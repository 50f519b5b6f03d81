package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.declare.Display.Omit.ZERO_IN_TEXT;
import static org.jqdisc.internal.declare.KindTrait.AQM;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.MASK;
import static org.jqdisc.internal.valuetype.Count.SIGNED;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/**
 * Common Applications Kept Enhanced: a shaper, priorities, fairness between hosts and flows, and an AQM in one.
 * Its statistics are in {@link CakeStatistics}.
 */
public final class Cake {
    private static final int TCA_CAKE_PAD = 1;
    private static final int TCA_CAKE_BASE_RATE64 = 2;
    private static final int TCA_CAKE_DIFFSERV_MODE = 3;
    private static final int TCA_CAKE_ATM = 4;
    private static final int TCA_CAKE_FLOW_MODE = 5;
    private static final int TCA_CAKE_OVERHEAD = 6;
    private static final int TCA_CAKE_RTT = 7;
    static final int TCA_CAKE_TARGET = 8;
    private static final int TCA_CAKE_AUTORATE = 9;
    private static final int TCA_CAKE_MEMORY = 10;
    private static final int TCA_CAKE_NAT = 11;
    static final int TCA_CAKE_RAW = 12;
    private static final int TCA_CAKE_WASH = 13;
    private static final int TCA_CAKE_MPU = 14;
    private static final int TCA_CAKE_INGRESS = 15;
    private static final int TCA_CAKE_ACK_FILTER = 16;
    private static final int TCA_CAKE_SPLIT_GSO = 17;
    private static final int TCA_CAKE_FWMARK = 18;

    /** How packets are sorted into tins by their DSCP. */
    public enum Diffserv {
        DIFFSERV3,
        DIFFSERV4,
        DIFFSERV8,
        BESTEFFORT,
        PRECEDENCE
    }

    /** What gets a fair share. */
    public enum FlowMode {
        FLOWBLIND,
        SRCHOST,
        DSTHOST,
        HOSTS,
        FLOWS,
        DUAL_SRCHOST,
        DUAL_DSTHOST,
        TRIPLE_ISOLATE
    }

    /** Which of TCP's redundant acknowledgements are dropped. */
    public enum AckFilter {
        DISABLED,
        ENABLED,
        AGGRESSIVE
    }

    /** The coding of a DSL link, which the shaper allows for. */
    public enum Coding {
        NONE,
        ATM,
        PTM
    }

    static final Declaration OPTIONS = new Declaration(
            Layout.attributes()
                    .sentInOrder(
                            TCA_CAKE_BASE_RATE64,
                            TCA_CAKE_DIFFSERV_MODE,
                            TCA_CAKE_ATM,
                            TCA_CAKE_FLOW_MODE,
                            TCA_CAKE_OVERHEAD,
                            TCA_CAKE_RAW,
                            TCA_CAKE_MPU,
                            TCA_CAKE_RTT,
                            TCA_CAKE_TARGET,
                            TCA_CAKE_AUTORATE,
                            TCA_CAKE_MEMORY,
                            TCA_CAKE_FWMARK,
                            TCA_CAKE_NAT,
                            TCA_CAKE_WASH,
                            TCA_CAKE_SPLIT_GSO,
                            TCA_CAKE_INGRESS,
                            TCA_CAKE_ACK_FILTER)
                    .ignoring(TCA_CAKE_PAD, TCA_CAKE_TARGET),
            new CakeCode());

    /** Zero stands for no limit. */
    public static final Option<Rate> BANDWIDTH = OPTIONS.option(
                    "bandwidth", RateUnit.RATE, attribute(TCA_CAKE_BASE_RATE64).u64())
            .omit(ZERO)
            .help("the rate to shape to");

    static final Option<Boolean> UNLIMITED = OPTIONS.flag("unlimited", "").help("do not shape, which is the default");
    public static final Option<Boolean> AUTORATE = OPTIONS.keywords(
                    "autorate",
                    Choice.of(true, "autorate-ingress", 1).or(false, "", 0),
                    attribute(TCA_CAKE_AUTORATE).u32())
            .omit(ZERO)
            .help("estimate the bandwidth from the traffic that arrives");
    public static final Option<Diffserv> DIFFSERV = OPTIONS.keywords(
                    "diffserv",
                    Choice.of(Diffserv.DIFFSERV3, "diffserv3", 0)
                            .or(Diffserv.DIFFSERV4, "diffserv4", 1)
                            .or(Diffserv.DIFFSERV4, "diffserv", 1)
                            .or(Diffserv.DIFFSERV8, "diffserv8", 2)
                            .or(Diffserv.BESTEFFORT, "besteffort", 3)
                            .or(Diffserv.PRECEDENCE, "precedence", 4),
                    attribute(TCA_CAKE_DIFFSERV_MODE).u32())
            .byDefault("diffserv3")
            .help("how packets are sorted into tins by their DSCP");
    public static final Option<FlowMode> FLOWMODE = OPTIONS.keywords(
                    "flowmode",
                    Choice.of(FlowMode.FLOWBLIND, "flowblind", 0)
                            .or(FlowMode.SRCHOST, "srchost", 1)
                            .or(FlowMode.DSTHOST, "dsthost", 2)
                            .or(FlowMode.HOSTS, "hosts", 3)
                            .or(FlowMode.FLOWS, "flows", 4)
                            .or(FlowMode.DUAL_SRCHOST, "dual-srchost", 5)
                            .or(FlowMode.DUAL_DSTHOST, "dual-dsthost", 6)
                            .or(FlowMode.TRIPLE_ISOLATE, "triple-isolate", 7),
                    attribute(TCA_CAKE_FLOW_MODE).u32())
            .byDefault("triple-isolate")
            .help("what gets a fair share: hosts, flows, or hosts and then their flows");
    public static final Option<Boolean> NAT = OPTIONS.flag(
                    "nat", "nonat", attribute(TCA_CAKE_NAT).u32())
            .byDefault("nonat")
            .help("tell hosts apart by their addresses behind this machine's NAT");
    public static final Option<Boolean> WASH = OPTIONS.flag(
                    "wash", "nowash", attribute(TCA_CAKE_WASH).u32())
            .byDefault("nowash")
            .help("clear the DSCP once it has been used");
    public static final Option<Boolean> INGRESS = OPTIONS.flag(
                    "ingress", "egress", attribute(TCA_CAKE_INGRESS).u32())
            .byDefault("egress")
            .omit(ZERO_IN_TEXT)
            .help("count dropped packets as sent, since they have already crossed the link");
    public static final Option<AckFilter> ACK_FILTER = OPTIONS.keywords(
                    "ack-filter",
                    Choice.of(AckFilter.DISABLED, "no-ack-filter", 0, "disabled")
                            .or(AckFilter.ENABLED, "ack-filter", 1, "enabled")
                            .or(AckFilter.AGGRESSIVE, "ack-filter-aggressive", 2, "aggressive"),
                    attribute(TCA_CAKE_ACK_FILTER).u32())
            .byDefault("no-ack-filter")
            .help("drop queued TCP acknowledgements that later ones make redundant");
    public static final Option<Boolean> SPLIT_GSO = OPTIONS.flag(
                    "split-gso", "no-split-gso", attribute(TCA_CAKE_SPLIT_GSO).u32())
            .byDefault("split-gso")
            .json("split_gso")
            .help("cut offloaded super-packets into real ones");
    public static final Option<Duration> RTT = OPTIONS.option(
                    "rtt", MICROSECONDS, attribute(TCA_CAKE_RTT).u32())
            .from("1us")
            .byDefault("100ms")
            .omit(ZERO_IN_TEXT)
            .help("the usual round trip; the target delay is a twentieth of it");
    static final Option<CakePresets.Distance> DISTANCE = OPTIONS.keywords("distance", CakePresets.DISTANCES)
            .help("an rtt of 100us, 1ms, 10ms, 30ms, 100ms, 300ms, 1s or 1000s");
    public static final Option<Boolean> RAW =
            OPTIONS.flag("raw", "").help("take packet sizes as Linux gives them, which is the default");
    public static final Option<Coding> ATM = OPTIONS.keywords(
                    "atm",
                    Choice.of(Coding.NONE, "noatm", 0).or(Coding.ATM, "atm", 1).or(Coding.PTM, "ptm", 2),
                    attribute(TCA_CAKE_ATM).u32())
            .byDefault("noatm")
            .help("allow for ADSL's cells or VDSL2's coding");
    public static final Option<Long> OVERHEAD = OPTIONS.option(
                    "overhead", SIGNED, attribute(TCA_CAKE_OVERHEAD).u32().asSigned())
            .byDefault("0")
            .from("-64")
            .upTo("256")
            .help("bytes added to each IP packet");
    public static final Option<Long> MPU = OPTIONS.option(
                    "mpu", DECIMAL, attribute(TCA_CAKE_MPU).u32())
            .unlessZero()
            .upTo("256")
            .omit(ZERO)
            .help("the least that a packet counts as, in bytes");
    static final Option<CakePresets.Encapsulation> ENCAPSULATION = OPTIONS.keywords(
                    "encapsulation", CakePresets.ENCAPSULATIONS)
            .help("add a link's headers to overhead, and set its coding and mpu");
    public static final Option<Size> MEMLIMIT = OPTIONS.option(
                    "memlimit", SIZE, attribute(TCA_CAKE_MEMORY).u32())
            .unlessZero()
            .omit(ZERO)
            .help("the most memory that queued packets may take; by default from bandwidth and rtt");
    public static final Option<Long> FWMARK = OPTIONS.option(
                    "fwmark", MASK, attribute(TCA_CAKE_FWMARK).u32())
            .unlessZero()
            .omit(ZERO)
            .notInJson()
            .help("the bits of the firewall mark that choose a tin");

    public static final Kind KIND = KindSpec.kernel(
                    "cake", "shapes a link, and shares it fairly with little delay", OPTIONS)
            .withStatistics(CakeStatistics.STATISTICS)
            .withClassStatistics(CakeClass.STATISTICS)
            .with(AQM);

    private Cake() {}
}
