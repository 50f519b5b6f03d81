package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KernelHandling.Quirk.REPORTED_BY_EFFECT;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.SHARED_BLOCK;
import static org.jqdisc.internal.declare.KindTrait.AQM;
import static org.jqdisc.internal.declare.KindTrait.LOSES_CHILD_ON_CHANGE;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.Fraction.Q32;
import static org.jqdisc.internal.valuetype.RateUnit.RATE;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** Random Early Detection: marks more often as the average queue grows from min to max. */
public final class Red {
    private static final int TCA_RED_PARMS = 1;
    private static final int TCA_RED_STAB = 2;
    private static final int TCA_RED_MAX_P = 3;
    private static final int TCA_RED_FLAGS = 4;
    private static final int TCA_RED_EARLY_DROP_BLOCK = 5;
    private static final int TCA_RED_MARK_BLOCK = 6;

    private static final AttributePath PARAMETERS = AttributePath.struct(TCA_RED_PARMS, 16);
    private static final AttributePath IDLE_TABLE = attribute(TCA_RED_STAB);
    private static final AttributePath FLAGS = AttributePath.struct(TCA_RED_FLAGS, 8);
    private static final long ALL_FLAGS = 0xF;

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes().sentInOrder(TCA_RED_PARMS, TCA_RED_STAB, TCA_RED_MAX_P, TCA_RED_FLAGS),
            new Irregular());

    public static final Option<Size> LIMIT = OPTIONS.option("limit", SIZE, PARAMETERS.u32(0))
            .from("1b")
            .required()
            .help("the most that the queue holds");
    public static final Option<Size> MIN = OPTIONS.option("min", SIZE, PARAMETERS.u32(4))
            .help("the average queue at which marking starts; by default a third of max");
    public static final Option<Size> MAX = OPTIONS.option("max", SIZE, PARAMETERS.u32(8))
            .help("the average queue above which all is marked; by default 3 times min, or a quarter of limit");
    public static final Option<Size> AVPKT = OPTIONS.option("avpkt", SIZE)
            .from("1b")
            .upTo("4294967295b")
            .required()
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("the size of an average packet");
    public static final Option<Long> BURST = OPTIONS.option("burst", PACKETS)
            .upTo("4294967295")
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("the burst that passes unmarked; by default (2 min + max) / (3 avpkt)");
    public static final Option<Rate> BANDWIDTH = OPTIONS.option("bandwidth", RATE)
            .from("8bit")
            .sentByDefault("10Mbit")
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("the link's rate, by which the average decays while the queue is empty");
    public static final Option<Boolean> ECN =
            OPTIONS.flag("ecn", "", FLAGS.u32(0).bits(1)).help("mark packets that allow it, rather than drop them");
    public static final Option<Boolean> HARDDROP =
            OPTIONS.flag("harddrop", "", FLAGS.u32(0).bits(2)).help("above max, drop even what could be marked");
    public static final Option<Boolean> ADAPTIVE = OPTIONS.keywords(
                    "adaptive",
                    Choice.flag("adaptive", "").or(true, "adaptative", 1),
                    FLAGS.u32(0).bits(4))
            .help("adapt the probability to keep the average midway between min and max");
    public static final Option<Boolean> NODROP =
            OPTIONS.flag("nodrop", "", FLAGS.u32(0).bits(8)).help("let packets that cannot be marked pass");
    public static final Field<Long> EWMA = OPTIONS.gauge("ewma", NUMBER, PARAMETERS.u8(12))
            .detail()
            .help("the average gives each sample a weight of 2 to the minus this");
    public static final Option<Probability> PROBABILITY = OPTIONS.option(
                    "probability", Q32, attribute(TCA_RED_MAX_P).u32())
            .sentByDefault("0.02")
            .detail()
            .help("the probability at max");
    public static final Field<Long> SCELL_LOG = OPTIONS.gauge("Scell_log", NUMBER, PARAMETERS.u8(14))
            .shown("Scell_log {}")
            .detail()
            .help("the step of the idle table, as a power of two");
    public static final Option<Long> EARLY_DROP_BLOCK = OPTIONS.option(
                    "qevent early_drop block",
                    NUMBER,
                    attribute(TCA_RED_EARLY_DROP_BLOCK).u32())
            .spelled()
            .from("1")
            .notShown()
            .quirks(SHARED_BLOCK)
            .help("the block of filters to run on each packet dropped early");
    public static final Option<Long> MARK_BLOCK = OPTIONS.option(
                    "qevent mark block", NUMBER, attribute(TCA_RED_MARK_BLOCK).u32())
            .spelled()
            .from("1")
            .notShown()
            .quirks(SHARED_BLOCK)
            .help("the block of filters to run on each marked packet");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(16));

    public static final Field<Long> MARKED =
            STATISTICS.counter("marked", HEADER.u32(12)).shown("  marked {} ").help("packets marked with ECN");
    public static final Field<Long> EARLY =
            STATISTICS.counter("early", HEADER.u32(0)).help("packets dropped early");
    public static final Field<Long> PDROP =
            STATISTICS.counter("pdrop", HEADER.u32(4)).help("packets dropped because the queue was full");
    public static final Field<Long> OTHER =
            STATISTICS.counter("other", HEADER.u32(8)).help("packets dropped for another reason");

    public static final Kind KIND = KindSpec.kernel("red", "marks by the average length of the queue", OPTIONS)
            .withStatistics(STATISTICS)
            .with(AQM, LOSES_CHILD_ON_CHANGE);

    private Red() {}

    private static final class Irregular implements KindHooks {
        @Override
        public @Nullable Values parse(Words words, Values values) {
            if (!words.take("q[event]")) {
                return null;
            }
            Option<Long> block = words.take("early_drop") ? EARLY_DROP_BLOCK : words.take("mark") ? MARK_BLOCK : null;
            if (block == null || !words.take("b[lock]")) {
                throw new IllegalArgumentException(
                        "qevent is incomplete; use \"qevent early_drop block N\" or \"qevent mark block N\"");
            }
            return OptionWords.readValue(block, words, values);
        }

        /** Zero means "work it out", as it does to tc. The proportions are those that Floyd recommends. */
        @Override
        public Values complete(Values values) {
            long min = values.get(MIN, Size.ofBytes(0)).bytes();
            long max = values.get(MAX, Size.ofBytes(0)).bytes();
            max = max != 0 ? max : min != 0 ? 3 * min : values.require(LIMIT).bytes() / 4;
            min = min != 0 ? min : max / 3;
            long burst = values.get(BURST, 0L);
            burst = burst != 0
                    ? burst
                    : (2 * min + max) / (3 * values.require(AVPKT).bytes());
            return values.with(MIN, Size.ofBytes(min))
                    .with(MAX, Size.ofBytes(max))
                    .with(BURST, burst);
        }

        /** An adaptive red reports the probability that it has come to. */
        @Override
        public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
            return values.get(ADAPTIVE, false) ? values.with(PROBABILITY, null) : values;
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            curve().settings(values, values.require(BANDWIDTH)).write(PARAMETERS, 12, IDLE_TABLE, out);
            out.put(FLAGS.u32(4), ALL_FLAGS);
        }

        @Override
        public void print(Values values, Output out) {
            values.printAll(out);
            if (values.has(EARLY_DROP_BLOCK) || values.has(MARK_BLOCK)) {
                out.openArray("qevents");
                printEvent("early_drop", values.get(EARLY_DROP_BLOCK), out);
                printEvent("mark", values.get(MARK_BLOCK), out);
                out.closeArray();
            }
        }

        @Override
        public List<String> words(Values values) {
            List<String> words =
                    new ArrayList<>(OptionWords.write(curve().withUnreported(values, SCELL_LOG, BANDWIDTH)));
            for (Option<Long> block : List.of(EARLY_DROP_BLOCK, MARK_BLOCK)) {
                if (values.has(block)) {
                    words.addAll(Lexer.split(block.name() + " " + values.get(block)));
                }
            }
            return words;
        }

        private static RedFields curve() {
            return new RedFields(MIN, MAX, AVPKT, BURST, PROBABILITY, EWMA);
        }

        private static void printEvent(String event, @Nullable Long block, Output out) {
            if (block != null) {
                out.openObject(null);
                out.separate();
                out.word("kind", "qevent {}", event);
                out.value("block", " block {} ", NUMBER, block);
                out.closeObject();
            }
        }
    }
}
