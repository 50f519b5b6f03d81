package org.jqdisc.kind;

import static org.jqdisc.internal.measure.Time.MICROSECONDS;
import static org.jqdisc.internal.measure.WholePercent.WHOLE_PERCENT;
import static org.jqdisc.internal.wire.Block.attribute;

import java.time.Duration;
import org.jqdisc.Option;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.OptionWords;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.measure.Choice;
import org.jqdisc.internal.measure.Count;
import org.jqdisc.internal.measure.PacketCount;
import org.jqdisc.internal.measure.Scalar;
import org.jqdisc.internal.measure.Unrounded;
import org.jqdisc.internal.text.Words;
import org.jqdisc.unit.Probability;

/** Declares the options that all DualQ kinds have, with the attributes and JSON keys of Linux's {@code dualpi2}. */
final class DualQueueOptions {
    static final String STEP_KEYWORD = "step_thresh";

    /** A time that reads back as it was typed. */
    static final Scalar<Duration> EXACT_TIME = Unrounded.asTyped(MICROSECONDS);

    /** The cores keep times as 32 bits of nanoseconds. */
    static final String LONGEST_TIME = "4s";

    private DualQueueOptions() {}

    static Option<Long> limit(Declaration options) {
        return options.option("limit", PacketCount.PLAIN, attribute(1).u32())
                .from("1")
                .byDefault("10000")
                .help("the most packets that both queues hold together");
    }

    static Option<Long> coupling(Declaration options) {
        return options.option("coupling_factor", Count.NUMBER, attribute(10).u8())
                .from("1")
                .upTo("255")
                .byDefault("2")
                .json("coupling")
                .help("k, where the Classic probability is the square of the L4S probability over k");
    }

    static Option<Boolean> dropOnOverload(Declaration options) {
        Choice<Boolean> choice = Choice.of(true, "drop_on_overload", 1, "drop").or(false, "overflow", 0, "overflow");
        return options.keywords("drop_on_overload", choice, attribute(11).u8())
                .byDefault("drop_on_overload")
                .json("drop-overload")
                .help("whether packets with ECN are dropped too once L4S marking reaches 100%");
    }

    static Option<Probability> classicProtection(Declaration options, String byDefault) {
        return options.option("classic_protection", WHOLE_PERCENT, attribute(13).u8())
                .upTo("100%")
                .byDefault(byDefault)
                .json("c-protection")
                .help("the Classic queue's share of the bytes in the weighted round robin");
    }

    static Option<L4sCodepoints> ecnMask(Declaration options) {
        Choice<L4sCodepoints> choice = Choice.of(L4sCodepoints.ECT_1, "l4s_ect", 1, "l4s-ect")
                .or(L4sCodepoints.ECT_0, "cla_ect", 2, "cla-ect")
                .or(L4sCodepoints.ANY, "any_ect", 3, "any-ect");
        return options.keywords("ecn_mask", choice, attribute(14).u8())
                .byDefault("l4s_ect")
                .json("ecn-mask")
                .help("what joins CE in the L4S queue: ECT(1), ECT(0) or both");
    }

    static Option<Boolean> splitGso(Declaration options, boolean inJson) {
        var field = options.flag("split_gso", "no_split_gso", attribute(15).u8())
                .byDefault("split_gso")
                .json("split-gso");
        return (inJson ? field : field.notInJson()).help("queue the segments of a large packet one by one");
    }

    static Option<DualQueueScheduler> scheduler(Declaration options, int type, String byDefault) {
        Choice<DualQueueScheduler> choice = Choice.of(DualQueueScheduler.WRR, "wrr", 0)
                .or(DualQueueScheduler.TIME_SHIFTED, "time_shifted", 1)
                .or(DualQueueScheduler.PRIORITY, "priority", 2);
        return options.option("scheduler", choice, attribute(type).u8())
                .byDefault(byDefault)
                .help("how the queues share the link");
    }

    static Option<Duration> timeShift(Declaration options, int type) {
        return options.option("tshift", EXACT_TIME, attribute(type).u32())
                .upTo(LONGEST_TIME)
                .byDefault("40ms")
                .help("the head start of L4S packets under scheduler time_shifted");
    }

    /** Reads the step's value in the unit of {@code chosen}, which displaces an earlier one in the other unit. */
    static Values readStep(Option<?> chosen, Option<?> other, Words words, Values values) {
        return OptionWords.readValue(chosen, words, values.with(other, null));
    }

    /** Refuses a request that has both options. */
    static void refuseBoth(Values values, Option<?> one, Option<?> other) {
        if (values.has(one) && values.has(other)) {
            throw new IllegalArgumentException(
                    one.name() + " and " + other.name() + " set the same thing; leave one of them out");
        }
    }
}
