package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KernelHandling.Quirk.REPORTED_BY_EFFECT;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.attribute;
import static org.jqdisc.kind.DualQueueOptions.LONGEST_TIME;
import static org.jqdisc.kind.DualQueueOptions.STEP_KEYWORD;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.FieldBuilder;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Gain;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.PacketCount;
import org.jqdisc.internal.valuetype.Unrounded;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** The options that {@link Dualpi2} and {@link Dualpi2x} share, and the rules that tie them together. */
final class Pi2Options {
    /** The longest round trip that the controller is tuned for, over the typical one, when only one is given. */
    private static final int RTT_SPREAD = 6;

    /** Enough for every step of either unit of gain. */
    private static final int GAIN_DECIMALS = 8;

    final Option<Long> limit;
    final Option<Size> memlimit;
    final Option<Duration> target;
    final Option<Duration> tupdate;
    final Option<Double> alpha;
    final Option<Double> beta;
    final Option<Duration> stepTime;
    final Option<Long> stepPackets;
    final Option<Long> minQlenStep;
    final Option<Long> coupling;
    final Option<Boolean> dropOnOverload;
    final Option<Boolean> dropEnqueue;
    final Option<Probability> classicProtection;
    final Option<L4sCodepoints> ecnMask;
    final Option<Boolean> splitGso;
    final Option<Duration> typicalRtt;
    final Option<Duration> maxRtt;

    private final Declaration options;
    private final boolean exact;

    /** With {@code exact}, values read back as they were set, and the ranges end where the core's do. */
    Pi2Options(Declaration options, boolean exact) {
        this.options = options;
        this.exact = exact;
        limit = DualQueueOptions.limit(options);
        memlimit = options.option(
                        "memlimit",
                        Unrounded.asCarried(SIZE, "B"),
                        attribute(DualQueueOptions.TCA_DUALPI2_MEMORY_LIMIT).u32())
                .from("1")
                .json("memory-limit")
                .help("the most memory that both queues hold; limit sets it to two MTUs for each packet");
        target = time("target", DualQueueOptions.TCA_DUALPI2_TARGET)
                .byDefault("15ms")
                .help("the queueing delay that the controller aims for");
        tupdate = time("tupdate", DualQueueOptions.TCA_DUALPI2_TUPDATE)
                .from(exact ? "100us" : "1us")
                .byDefault("16ms")
                .help("the time between updates of the probability");
        alpha = gain("alpha", DualQueueOptions.TCA_DUALPI2_ALPHA)
                .byDefault(exact ? "0.16" : "0.16015625")
                .help("what an update adds to the probability for each second of delay above the target");
        beta = gain("beta", DualQueueOptions.TCA_DUALPI2_BETA)
                .byDefault(exact ? "3.2" : "3.19921875")
                .help("what an update adds to the probability for each second that the delay has grown");
        stepTime = time(STEP_KEYWORD, DualQueueOptions.TCA_DUALPI2_STEP_THRESH_US)
                .byDefault("1ms")
                .json("step-thresh-us")
                .help("the delay above which every L4S packet is marked");
        stepPackets = options.option(
                        "step_thresh_pkts",
                        PacketCount.SUFFIXED,
                        attribute(DualQueueOptions.TCA_DUALPI2_STEP_THRESH_PKTS).u32())
                .spelled(STEP_KEYWORD)
                .shown("step_thresh {} ")
                .json("step-thresh-pkts")
                .help("the step as a length of the L4S queue, in place of a delay");
        DualQueueOptions.setTheSameThing(options, stepTime, stepPackets);
        minQlenStep = options.option(
                        "min_qlen_step",
                        PacketCount.PLAIN,
                        attribute(DualQueueOptions.TCA_DUALPI2_MIN_QLEN_STEP).u32())
                .byDefault("0")
                .json("min-qlen-step")
                .help("the step spares a packet that found fewer than this in the L4S queue");
        coupling = DualQueueOptions.coupling(options);
        dropOnOverload = DualQueueOptions.dropOnOverload(options);
        dropEnqueue = dropEnqueue();
        classicProtection = DualQueueOptions.classicProtection(options, "10%");
        ecnMask = DualQueueOptions.ecnMask(options);
        splitGso = DualQueueOptions.splitGso(options, exact);
        typicalRtt = rtt("typical_rtt").help("derive target, tupdate, alpha and beta; a sixth of max_rtt if left out");
        maxRtt = rtt("max_rtt").help("the longest round trip to keep stable; six times typical_rtt if left out");
    }

    /** Reads {@code step_thresh}, whose value says which of two options it is. */
    @Nullable
    Values parse(Words words, Values values) {
        if (!words.take(STEP_KEYWORD)) {
            return null;
        }
        return PacketCount.isNamedBy(words.peek())
                ? DualQueueOptions.readStep(stepPackets, stepTime, words, values)
                : DualQueueOptions.readStep(stepTime, stepPackets, words, values);
    }

    /** Puts the controller's settings in the place of the round-trip times, by the formulae of RFC 9332. */
    Values complete(Values values) {

        if (!values.has(typicalRtt) && !values.has(maxRtt)) {
            return values;
        }
        long givenMax = MICROSECONDS.toWire(values.get(maxRtt, Duration.ZERO));
        long typical = values.has(typicalRtt)
                ? MICROSECONDS.toWire(values.require(typicalRtt))
                : Math.max(1, givenMax / RTT_SPREAD);
        long max = values.has(maxRtt) ? givenMax : typical * RTT_SPREAD;
        if (typical > max) {
            throw new IllegalArgumentException("typical_rtt is above max_rtt; lower the one or raise the other");
        }
        long update = Math.max(1, Math.min(typical, max / 3));
        BigDecimal longest = BigDecimal.valueOf(max);
        Values derived = derive(values, target, MICROSECONDS.fromWire(typical));
        derived = derive(derived, tupdate, MICROSECONDS.fromWire(update));
        derived = derive(derived, alpha, quotient(100_000 * update, longest.multiply(longest)));
        derived = derive(derived, beta, quotient(300_000, longest));
        return derived.with(typicalRtt, null).with(maxRtt, null);
    }

    /** Unless it is given, there is memory for two full frames for each packet of the limit. */
    Values asInstalled(Values values, Surroundings surroundings) {
        long bytes = 2 * values.get(limit, 0L) * surroundings.frame();
        return values.withDefault(memlimit, Size.ofBytes(Math.min(Numbers.MAX_U32, bytes)));
    }

    private <T> Values derive(Values values, Option<T> option, T value) {
        Option<Duration> source = values.has(maxRtt) ? maxRtt : typicalRtt;
        if (values.has(option)) {
            throw new IllegalArgumentException(source.name() + " sets " + option.name() + "; leave one of them out");
        }
        try {
            return values.with(option, values.schema().declared(option).checked(value));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "the " + option.name() + " that follows from " + source.name() + " must be "
                            + values.schema().declared(option).range() + "; use a less extreme round-trip time",
                    e);
        }
    }

    private static double quotient(long dividend, BigDecimal divisor) {
        return BigDecimal.valueOf(dividend)
                .divide(divisor, GAIN_DECIMALS, RoundingMode.FLOOR)
                .doubleValue();
    }

    private FieldBuilder<Duration> time(String keyword, int type) {
        return exact
                ? options.option(
                                keyword,
                                DualQueueOptions.EXACT_TIME,
                                attribute(type).u32())
                        .upTo(LONGEST_TIME)
                : options.option(keyword, MICROSECONDS, attribute(type).u32());
    }

    private FieldBuilder<Double> gain(String keyword, int type) {
        return options.option(
                        keyword,
                        exact ? Gain.IN_MILLIONTHS : Gain.IN_256THS,
                        attribute(type).u32())
                .from(exact ? "0.0001" : "0.00390625")
                .upTo(exact ? "4000" : "8388607.99609375");
    }

    private FieldBuilder<Duration> rtt(String keyword) {
        return options.option(keyword, MICROSECONDS).from("1us").upTo("1000s").quirks(REPORTED_BY_EFFECT);
    }

    private Option<Boolean> dropEnqueue() {
        Choice<Boolean> choice =
                Choice.of(true, "drop_enqueue", 1, "drop-enqueue").or(false, "drop_dequeue", 0, "drop-dequeue");
        return options.keywords(
                        "drop_enqueue",
                        choice,
                        attribute(DualQueueOptions.TCA_DUALPI2_DROP_EARLY).u8())
                .byDefault("drop_dequeue")
                .json("drop-early")
                .help("whether the probability is applied as a packet arrives or as it leaves");
    }
}
