package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.REPORTED_BY_EFFECT;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.Count.SIGNED;
import static org.jqdisc.internal.valuetype.Fraction.Q32;
import static org.jqdisc.internal.valuetype.SizeUnit.PLAIN_SIZE;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.declare.FieldBuilder;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Size;

/** Stochastic Fairness Queueing: flows are hashed to queues that are served in turn, each optionally with RED. */
public final class Sfq {
    /** The kernel uses RED when it has a lower threshold. */
    private static final Slot RED_MIN = HEADER.u32(32);

    private static final Slot RED_FLAGS = HEADER.u8(43).validIf(RED_MIN);

    private static final Declaration OPTIONS = new Declaration(Layout.struct(72), new Irregular());

    public static final Option<Long> LIMIT = OPTIONS.option("limit", PACKETS, HEADER.u32(8))
            .from("2")
            .byDefault("127")
            .shown("limit {}p ")
            .help("the most that all queues hold together");
    public static final Option<Size> QUANTUM = OPTIONS.option("quantum", SIZE, HEADER.u32(0))
            .byDefault(DeviceDefault.frames(1))
            .help("what a flow may send in one turn; by default one full packet");
    public static final Option<Long> DEPTH = OPTIONS.option("depth", PACKETS, HEADER.u32(20))
            .byDefault("127")
            .omit(ZERO)
            .help("the most that one queue holds; the kernel allows 127");
    public static final Option<Boolean> HEADDROP = OPTIONS.flag("headdrop", "", HEADER.u32(24))
            .omit(ZERO)
            .help("drop a full queue's oldest packet rather than the new one");
    public static final Option<Long> FLOWS = OPTIONS.option("flows", NUMBER, HEADER.u32(16))
            .byDefault("128")
            .detail()
            .help("the most queues in use at once");
    public static final Option<Long> DIVISOR = OPTIONS.option("divisor", NUMBER, HEADER.u32(12))
            .upTo("65536")
            .byDefault("1024")
            .help("the size of the hash table, a power of two");
    public static final Option<Long> PERTURB = OPTIONS.option(
                    "perturb", SIGNED, HEADER.u32(4).asSigned())
            .omit(ZERO)
            .shown("perturb {}sec ")
            .help("seconds between changes of the hash; by default it never changes");
    public static final Option<Size> REDFLOWLIMIT = OPTIONS.option("redflowlimit", PLAIN_SIZE, HEADER.u32(28))
            .from("1")
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("turns on RED, and gives the defaults of min and max; the kernel does not keep it");
    public static final Field<Long> EWMA = OPTIONS.gauge(
                    "ewma", NUMBER, HEADER.u8(40).validIf(RED_MIN))
            .help("the average gives each sample a weight of 2 to the minus this");
    public static final Option<Size> MIN = OPTIONS.option("min", PLAIN_SIZE, RED_MIN.validIf(RED_MIN))
            .help("the average queue at which marking starts; by default a third of max");
    public static final Option<Size> MAX = OPTIONS.option(
                    "max", PLAIN_SIZE, HEADER.u32(36).validIf(RED_MIN))
            .help("the average queue above which all is marked; by default a quarter of redflowlimit");
    public static final Option<Size> AVPKT = OPTIONS.option("avpkt", SIZE)
            .from("1b")
            .upTo("4294967295b")
            .byDefault("1000b")
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("the size of an average packet");
    public static final Option<Long> BURST = OPTIONS.option("burst", PACKETS)
            .upTo("4294967295")
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("the burst that passes unmarked; by default (2 min + max) / (3 avpkt)");
    public static final Option<Probability> PROBABILITY = OPTIONS.option(
                    "probability", Q32, HEADER.u32(44).validIf(RED_MIN))
            .byDefault("0.02")
            .help("the probability at max");
    public static final Option<Boolean> ECN =
            OPTIONS.flag("ecn", "", RED_FLAGS.bits(1)).help("mark packets that allow it, rather than drop them");
    public static final Option<Boolean> HARDDROP =
            OPTIONS.flag("harddrop", "", RED_FLAGS.bits(2)).help("above max, drop even what could be marked");

    static {
        RedSettings.declareOtherFlags(OPTIONS, RED_FLAGS);
    }

    public static final Field<Long> PROB_MARK =
            redCounter("prob_mark", 56).shown("\n  prob_mark {}").help("arrivals marked between min and max");
    public static final Field<Long> PROB_MARK_HEAD =
            redCounter("prob_mark_head", 64).help("oldest packets marked between min and max");
    public static final Field<Long> PROB_DROP = redCounter("prob_drop", 48).help("packets dropped between min and max");
    public static final Field<Long> FORCED_MARK =
            redCounter("forced_mark", 60).shown("\n  forced_mark {}").help("arrivals marked above max");
    public static final Field<Long> FORCED_MARK_HEAD =
            redCounter("forced_mark_head", 68).help("oldest packets marked above max");
    public static final Field<Long> FORCED_DROP = redCounter("forced_drop", 52).help("packets dropped above max");

    private static final Declaration CLASS_STATISTICS = new Declaration(Layout.struct(4));

    public static final Field<Long> ALLOT = CLASS_STATISTICS
            .gauge("allot", SIGNED, HEADER.u32(0).asSigned())
            .shown("  allot {}")
            .help("bytes left of the flow's turn");

    public static final Kind KIND = KindSpec.kernel("sfq", "hashes flows to queues that are served in turn", OPTIONS)
            .withClassStatistics(CLASS_STATISTICS);

    private Sfq() {}

    private static FieldBuilder<Long> redCounter(String name, int offset) {
        return OPTIONS.counter(name, HEADER.u32(offset).validIf(RED_MIN)).shown(" " + name + " {}");
    }

    private static final class Irregular implements KindHooks {
        private static final Size NOTHING = Size.ofBytes(0);
        private static final long DEFAULT_LIMIT = 127;

        @Override
        public Values complete(Values values) {
            if (Long.bitCount(values.get(DIVISOR, 0L)) > 1) {
                throw new IllegalArgumentException(
                        "divisor " + values.get(DIVISOR) + " is no power of two; use one, such as 1024");
            }
            if (values.has(REDFLOWLIMIT)) {
                return completeRed(values.withDefault(AVPKT, Size.ofBytes(RedSettings.USUAL_PACKET)));
            }
            for (Option<?> option : List.of(MIN, MAX, AVPKT, BURST, PROBABILITY, ECN, HARDDROP)) {
                if (values.has(option)) {
                    throw new IllegalArgumentException(
                            option.name() + " is an option of RED; add \"redflowlimit BYTES\"");
                }
            }
            return values;
        }

        @Override
        public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
            return values.with(FLOWS, Math.min(values.get(FLOWS, 0L), values.get(DIVISOR, 0L)));
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            if (values.has(REDFLOWLIMIT)) {
                curve().settings(values, RedSettings.USUAL_BANDWIDTH).write(HEADER, 40, out);
            }
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            return NOTHING.equals(values.get(REDFLOWLIMIT)) ? values.with(REDFLOWLIMIT, null) : values;
        }

        @Override
        public void print(Values values, Output out) {
            for (Field<?> field : values.present()) {
                if (!field.isCounter() || out.style().has(Style.Flag.STATISTICS)) {
                    values.print(out, field);
                }
            }
        }

        @Override
        public List<String> words(Values given) {
            // Typed, even the default limit would lower flows, and be lowered by depth.
            boolean reportedDefault = given.has(HEADDROP) && given.get(LIMIT, 0L) == DEFAULT_LIMIT;
            Values values = reportedDefault ? given.with(LIMIT, null) : given;
            if (values.has(EWMA)) {
                values = curve().withUnreported(values).withDefault(REDFLOWLIMIT, values.require(MAX));
            }
            return OptionWords.write(values);
        }

        private static RedFields curve() {
            return new RedFields(MIN, MAX, AVPKT, BURST, PROBABILITY, EWMA);
        }

        private static Values completeRed(Values values) {
            long limit = values.require(REDFLOWLIMIT).bytes();
            long max = values.get(MAX, NOTHING).bytes();
            max = max != 0 ? max : limit / 4;
            long min = values.get(MIN, NOTHING).bytes();
            min = min != 0 ? min : max / 3;
            long burst = values.get(BURST, 0L);
            burst = burst != 0
                    ? burst
                    : (2 * min + max) / (3 * values.require(AVPKT).bytes());
            RedSettings.checkOrder(min, max, "redflowlimit", limit);
            return values.with(MIN, Size.ofBytes(min))
                    .with(MAX, Size.ofBytes(max))
                    .with(BURST, burst)
                    .withDefault(PROBABILITY, Probability.of(0.02));
        }
    }
}
