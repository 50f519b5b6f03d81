package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.ON_AT_ZERO;
import static org.jqdisc.internal.declare.KindTrait.AQM;
import static org.jqdisc.internal.valuetype.CoarseTime.CODEL_STEPS;
import static org.jqdisc.internal.valuetype.Count.BYTES;
import static org.jqdisc.internal.valuetype.Count.MASK;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.unit.Size;

/** Flow Queue CoDel (RFC 8290): a {@link Codel} queue for each flow, served in turn and sparse flows first. */
public final class FqCodel {
    private static final int TCA_FQ_CODEL_TARGET = 1;
    private static final int TCA_FQ_CODEL_LIMIT = 2;
    private static final int TCA_FQ_CODEL_INTERVAL = 3;
    private static final int TCA_FQ_CODEL_ECN = 4;
    private static final int TCA_FQ_CODEL_FLOWS = 5;
    private static final int TCA_FQ_CODEL_QUANTUM = 6;
    private static final int TCA_FQ_CODEL_CE_THRESHOLD = 7;
    private static final int TCA_FQ_CODEL_DROP_BATCH_SIZE = 8;
    private static final int TCA_FQ_CODEL_MEMORY_LIMIT = 9;
    private static final int TCA_FQ_CODEL_CE_THRESHOLD_SELECTOR = 10;
    private static final int TCA_FQ_CODEL_CE_THRESHOLD_MASK = 11;

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes()
                    .sentInOrder(
                            TCA_FQ_CODEL_LIMIT,
                            TCA_FQ_CODEL_FLOWS,
                            TCA_FQ_CODEL_QUANTUM,
                            TCA_FQ_CODEL_INTERVAL,
                            TCA_FQ_CODEL_TARGET,
                            TCA_FQ_CODEL_ECN,
                            TCA_FQ_CODEL_CE_THRESHOLD,
                            TCA_FQ_CODEL_CE_THRESHOLD_MASK,
                            TCA_FQ_CODEL_CE_THRESHOLD_SELECTOR,
                            TCA_FQ_CODEL_MEMORY_LIMIT,
                            TCA_FQ_CODEL_DROP_BATCH_SIZE),
            new Irregular());

    public static final Option<Long> LIMIT = OPTIONS.option(
                    "limit", PACKETS, attribute(TCA_FQ_CODEL_LIMIT).u32())
            .unlessZero()
            .byDefault("10240")
            .shown("limit {}p ")
            .help("the most that all queues hold together");
    public static final Option<Long> FLOWS = OPTIONS.option(
                    "flows", NUMBER, attribute(TCA_FQ_CODEL_FLOWS).u32())
            .unlessZero()
            .upTo("65536")
            .byDefault("1024")
            .help("the number of queues; it cannot be changed later");
    public static final Option<Long> QUANTUM = OPTIONS.option(
                    "quantum", BYTES, attribute(TCA_FQ_CODEL_QUANTUM).u32())
            .unlessZero()
            .upTo("1048576")
            .byDefault(DeviceDefault.frames(1))
            .help("what a flow may send in one turn; by default one full packet");
    public static final Option<Duration> TARGET = OPTIONS.option(
                    "target", CODEL_STEPS, attribute(TCA_FQ_CODEL_TARGET).u32())
            .unlessZero()
            .upTo("2199s")
            .byDefault("5ms")
            .help("the standing delay that is tolerated");
    public static final Option<Duration> CE_THRESHOLD = OPTIONS.option(
                    "ce_threshold",
                    CODEL_STEPS,
                    attribute(TCA_FQ_CODEL_CE_THRESHOLD).u32())
            .upTo("2199s")
            .quirks(ON_AT_ZERO)
            .help("mark every packet that allows it and has waited longer than this");
    public static final Option<Long> CE_THRESHOLD_SELECTOR = OPTIONS.option(
                    "ce_threshold_selector",
                    MASK,
                    attribute(TCA_FQ_CODEL_CE_THRESHOLD_SELECTOR).u8())
            .shown("ce_threshold_selector {}")
            .help("apply ce_threshold only to packets whose traffic class is this");
    public static final Option<Long> CE_THRESHOLD_MASK = OPTIONS.option(
                    "ce_threshold_mask",
                    MASK,
                    attribute(TCA_FQ_CODEL_CE_THRESHOLD_MASK).u8())
            .follows(CE_THRESHOLD_SELECTOR, "/")
            .shown("/{} ")
            .help("the bits of the traffic class to compare; a selector needs it");
    public static final Option<Duration> INTERVAL = OPTIONS.option(
                    "interval", CODEL_STEPS, attribute(TCA_FQ_CODEL_INTERVAL).u32())
            .unlessZero()
            .upTo("2199s")
            .byDefault("100ms")
            .help("how long the delay may stay above target; about the longest round trip");
    public static final Option<Size> MEMORY_LIMIT = OPTIONS.option(
                    "memory_limit", SIZE, attribute(TCA_FQ_CODEL_MEMORY_LIMIT).u32())
            .upTo("2Gb")
            .byDefault("32Mb")
            .help("the most memory that queued packets may take");
    public static final Option<Boolean> ECN = OPTIONS.flag(
                    "ecn", "noecn", attribute(TCA_FQ_CODEL_ECN).u32())
            .byDefault("ecn")
            .omit(ZERO)
            .help("mark packets that allow it, rather than drop them");
    public static final Option<Long> DROP_BATCH = OPTIONS.option(
                    "drop_batch",
                    PACKETS,
                    attribute(TCA_FQ_CODEL_DROP_BATCH_SIZE).u32())
            .unlessZero()
            .byDefault("64")
            .omit(ZERO)
            .help("the most to drop at once from the longest queue when a limit is reached");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(40));

    public static final Field<Long> MAXPACKET = STATISTICS
            .gauge("maxpacket", BYTES, HEADER.u32(4))
            .shown("  maxpacket {}")
            .help("the largest packet so far, in bytes");
    public static final Field<Long> DROP_OVERLIMIT = STATISTICS
            .counter("drop_overlimit", HEADER.u32(8))
            .shown(" drop_overlimit {}")
            .help("packets dropped because the queues were full");
    public static final Field<Long> NEW_FLOW_COUNT = STATISTICS
            .counter("new_flow_count", HEADER.u32(16))
            .shown(" new_flow_count {}")
            .help("times that an idle flow became active");
    public static final Field<Long> ECN_MARK = STATISTICS
            .counter("ecn_mark", HEADER.u32(12))
            .shown(" ecn_mark {}")
            .help("packets marked in place of a drop");
    public static final Field<Long> CE_MARK = STATISTICS
            .counter("ce_mark", HEADER.u32(28))
            .omit(ZERO)
            .shown(" ce_mark {}")
            .help("packets marked by ce_threshold");
    public static final Field<Long> MEMORY_USED = STATISTICS
            .gauge("memory_used", BYTES, HEADER.u32(32))
            .omit(ZERO)
            .shown(" memory_used {}")
            .help("the memory that queued packets take, in bytes");
    public static final Field<Long> DROP_OVERMEMORY = STATISTICS
            .counter("drop_overmemory", HEADER.u32(36))
            .omit(ZERO)
            .shown(" drop_overmemory {}")
            .help("packets dropped at memory_limit");
    public static final Field<Long> NEW_FLOWS_LEN = STATISTICS
            .gauge("new_flows_len", NUMBER, HEADER.u32(20))
            .shown("\n  new_flows_len {}")
            .help("flows in their first turn");
    public static final Field<Long> OLD_FLOWS_LEN = STATISTICS
            .gauge("old_flows_len", NUMBER, HEADER.u32(24))
            .shown(" old_flows_len {}")
            .help("the other active flows");

    public static final Kind KIND = KindSpec.kernel("fq_codel", "a codel queue for each flow, served in turn", OPTIONS)
            .withStatistics(STATISTICS)
            .withClassStatistics(FqCodelClass.STATISTICS)
            .with(AQM);

    private FqCodel() {}

    private static final class Irregular implements KindHooks {
        @Override
        public Values complete(Values values) {
            if (values.has(CE_THRESHOLD_SELECTOR) != values.has(CE_THRESHOLD_MASK)) {
                throw new IllegalArgumentException(
                        "ce_threshold_selector takes a value and a mask; write both, such as 0x1/0x3");
            }
            return values;
        }

        /** A selector without any bits selects every packet, as none does. */
        @Override
        public Values decode(Values values, OptionReader in) {
            boolean selects = values.get(CE_THRESHOLD_SELECTOR, 0L) != 0 || values.get(CE_THRESHOLD_MASK, 0L) != 0;
            return selects ? values : values.with(CE_THRESHOLD_SELECTOR, null).with(CE_THRESHOLD_MASK, null);
        }
    }
}
