package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.valuetype.WholePercent.WHOLE_PERCENT;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.PacketCount;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.internal.valuetype.Unrounded;
import org.jqdisc.unit.Probability;

/** Declares the options that all DualQ kinds have, with the attributes and JSON keys of Linux's {@code dualpi2}. */
final class DualQueueOptions {
    static final int TCA_DUALPI2_LIMIT = 1;
    static final int TCA_DUALPI2_MEMORY_LIMIT = 2;
    static final int TCA_DUALPI2_TARGET = 3;
    static final int TCA_DUALPI2_TUPDATE = 4;
    static final int TCA_DUALPI2_ALPHA = 5;
    static final int TCA_DUALPI2_BETA = 6;
    static final int TCA_DUALPI2_STEP_THRESH_PKTS = 7;
    static final int TCA_DUALPI2_STEP_THRESH_US = 8;
    static final int TCA_DUALPI2_MIN_QLEN_STEP = 9;
    static final int TCA_DUALPI2_COUPLING = 10;
    static final int TCA_DUALPI2_DROP_OVERLOAD = 11;
    static final int TCA_DUALPI2_DROP_EARLY = 12;
    static final int TCA_DUALPI2_C_PROTECTION = 13;
    static final int TCA_DUALPI2_ECN_MASK = 14;
    static final int TCA_DUALPI2_SPLIT_GSO = 15;

    static final String STEP_KEYWORD = "step_thresh";

    /** A time that reads back as it was typed. */
    static final Scalar<Duration> EXACT_TIME = Unrounded.asTyped(MICROSECONDS);

    /** The cores keep times as 32 bits of nanoseconds. */
    static final String LONGEST_TIME = "4s";

    private DualQueueOptions() {}

    static Option<Long> limit(Declaration options) {
        return options.option(
                        "limit", PacketCount.PLAIN, attribute(TCA_DUALPI2_LIMIT).u32())
                .from("1")
                .byDefault("10000")
                .help("the most packets that both queues hold together");
    }

    static Option<Long> coupling(Declaration options) {
        return options.option(
                        "coupling_factor",
                        Count.NUMBER,
                        attribute(TCA_DUALPI2_COUPLING).u8())
                .from("1")
                .upTo("255")
                .byDefault("2")
                .json("coupling")
                .help("k, where the Classic probability is the square of the L4S probability over k");
    }

    static Option<Boolean> dropOnOverload(Declaration options) {
        Choice<Boolean> choice = Choice.of(true, "drop_on_overload", 1, "drop").or(false, "overflow", 0, "overflow");
        return options.keywords(
                        "drop_on_overload",
                        choice,
                        attribute(TCA_DUALPI2_DROP_OVERLOAD).u8())
                .byDefault("drop_on_overload")
                .json("drop-overload")
                .help("whether packets with ECN are dropped too once L4S marking reaches 100%");
    }

    static Option<Probability> classicProtection(Declaration options, String byDefault) {
        return options.option(
                        "classic_protection",
                        WHOLE_PERCENT,
                        attribute(TCA_DUALPI2_C_PROTECTION).u8())
                .upTo("100%")
                .byDefault(byDefault)
                .json("c-protection")
                .help("the Classic queue's share of the bytes in the weighted round robin");
    }

    static Option<L4sCodepoints> ecnMask(Declaration options) {
        Choice<L4sCodepoints> choice = Choice.of(L4sCodepoints.ECT_1, "l4s_ect", 1, "l4s-ect")
                .or(L4sCodepoints.ECT_0, "cla_ect", 2, "cla-ect")
                .or(L4sCodepoints.ANY, "any_ect", 3, "any-ect");
        return options.keywords(
                        "ecn_mask", choice, attribute(TCA_DUALPI2_ECN_MASK).u8())
                .byDefault("l4s_ect")
                .json("ecn-mask")
                .help("what joins CE in the L4S queue: ECT(1), ECT(0) or both");
    }

    static Option<Boolean> splitGso(Declaration options, boolean inJson) {
        var field = options.flag(
                        "split_gso",
                        "no_split_gso",
                        attribute(TCA_DUALPI2_SPLIT_GSO).u8())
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
    static void setTheSameThing(Declaration options, Option<?> one, Option<?> other) {
        options.excludes(
                one, other, one.name() + " and " + other.name() + " set the same thing; leave one of them out");
    }
}
