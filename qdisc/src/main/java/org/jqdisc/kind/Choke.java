package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KernelHandling.Quirk.REPORTED_BY_EFFECT;
import static org.jqdisc.internal.declare.KindTrait.AQM;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.Fraction.Q32;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** CHOKe: {@link Red}, which also drops an arrival along with a random queued packet if both are of one flow. */
public final class Choke {
    private static final int TCA_CHOKE_PARMS = 1;
    private static final int TCA_CHOKE_STAB = 2;
    private static final int TCA_CHOKE_MAX_P = 3;

    private static final AttributePath PARAMETERS = AttributePath.struct(TCA_CHOKE_PARMS, 16);

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes().sentInOrder(TCA_CHOKE_PARMS, TCA_CHOKE_STAB, TCA_CHOKE_MAX_P), new Irregular());

    public static final Option<Long> LIMIT = OPTIONS.option("limit", PACKETS, PARAMETERS.u32(0))
            .from("1")
            .required()
            .shown("limit {}p ")
            .help("the most that the queue holds");
    public static final Option<Long> MIN = OPTIONS.option("min", PACKETS, PARAMETERS.u32(4))
            .shown("min {}p ")
            .help("the average queue at which marking starts; by default a third of max");
    public static final Option<Long> MAX = OPTIONS.option("max", PACKETS, PARAMETERS.u32(8))
            .shown("max {}p ")
            .help("the average queue above which all is marked; by default a quarter of limit");
    public static final Option<Size> AVPKT = OPTIONS.option("avpkt", SIZE)
            .from("1b")
            .upTo("2147483647b")
            .sentByDefault("1000b")
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("the size of an average packet");
    public static final Option<Long> BURST = OPTIONS.option("burst", PACKETS)
            .upTo("4294967295")
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("the burst that passes unmarked; by default (2 min + max) / 3");
    public static final Option<Rate> BANDWIDTH = OPTIONS.option("bandwidth", RateUnit.RATE)
            .from("8bit")
            .required()
            .notShown()
            .quirks(REPORTED_BY_EFFECT)
            .help("the link's rate, by which the average decays while the queue is empty");
    public static final Option<Boolean> ECN = OPTIONS.flag(
                    "ecn", "", PARAMETERS.u8(15).bits(1))
            .help("mark packets that allow it, rather than drop them");

    static {
        OPTIONS.gauge("harddrop", Choice.flag("harddrop", ""), PARAMETERS.u8(15).bits(2))
                .shown("{} ")
                .help("tc cannot set this for choke");
        RedSettings.declareOtherFlags(OPTIONS, PARAMETERS.u8(15));
    }

    public static final Field<Long> EWMA = OPTIONS.gauge("ewma", NUMBER, PARAMETERS.u8(12))
            .detail()
            .help("the average gives each sample a weight of 2 to the minus this");
    public static final Option<Probability> PROBABILITY = OPTIONS.option(
                    "probability", Q32, attribute(TCA_CHOKE_MAX_P).u32())
            .sentByDefault("0.02")
            .detail()
            .help("the probability at max");
    public static final Field<Long> SCELL_LOG = OPTIONS.gauge("Scell_log", NUMBER, PARAMETERS.u8(14))
            .shown("Scell_log {}")
            .detail()
            .help("the step of the idle table, as a power of two");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(20));

    public static final Field<Long> MARKED =
            STATISTICS.counter("marked", HEADER.u32(12)).shown("  marked {}").help("packets marked with ECN");
    public static final Field<Long> EARLY =
            STATISTICS.counter("early", HEADER.u32(0)).shown(" early {}").help("packets dropped early");
    public static final Field<Long> PDROP = STATISTICS
            .counter("pdrop", HEADER.u32(4))
            .shown(" pdrop {}")
            .help("packets dropped because the queue was full");
    public static final Field<Long> OTHER =
            STATISTICS.counter("other", HEADER.u32(8)).shown(" other {}").help("packets dropped for another reason");
    public static final Field<Long> MATCHED = STATISTICS
            .counter("matched", HEADER.u32(16))
            .shown(" matched {}")
            .help("arrivals that met a packet of their own flow");

    public static final Kind KIND = KindSpec.kernel(
                    "choke", "red that also punishes the flows that fill the queue", OPTIONS)
            .withStatistics(STATISTICS)
            .with(AQM);

    private Choke() {}

    private static final class Irregular implements KindHooks {
        @Override
        public Values complete(Values values) {
            long limit = values.require(LIMIT);
            long max = values.get(MAX, 0L) != 0 ? values.require(MAX) : limit / 4;
            long min = values.get(MIN, 0L) != 0 ? values.require(MIN) : max / 3;
            long burst = values.get(BURST, 0L) != 0 ? values.require(BURST) : (2 * min + max) / 3;
            RedSettings.checkOrder(min, max, "limit", limit);
            return values.with(MIN, min).with(MAX, max).with(BURST, burst);
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            long packet = values.require(AVPKT).bytes();
            new RedSettings(
                            values.require(MIN) * packet,
                            values.require(MAX) * packet,
                            values.require(PROBABILITY).value(),
                            packet,
                            values.require(BURST),
                            values.require(BANDWIDTH))
                    .write(PARAMETERS, 12, attribute(TCA_CHOKE_STAB), out);
        }

        @Override
        public List<String> words(Values values) {
            RedSettings settings = !values.has(SCELL_LOG) || !values.has(PROBABILITY)
                    ? null
                    : RedSettings.behind(
                            values.require(MIN),
                            values.require(MAX),
                            true,
                            values.require(PROBABILITY).value(),
                            values.require(EWMA),
                            values.get(SCELL_LOG));
            return OptionWords.write(
                    settings == null
                            ? values
                            : values.withDefault(AVPKT, Size.ofBytes(settings.averagePacket()))
                                    .withDefault(BURST, settings.burst())
                                    .withDefault(BANDWIDTH, settings.bandwidth()));
        }
    }
}
