package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.CONFIGURES_DEVICE;
import static org.jqdisc.internal.declare.KindTrait.FIXED_CLASSES;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.valuetype.Series;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.unit.Rate;
import org.jspecify.annotations.Nullable;

/** Gives packet priorities to traffic classes, and each class a range of the device's transmit queues. */
public final class Mqprio {
    private static final int TCA_MQPRIO_MODE = 1;
    private static final int TCA_MQPRIO_SHAPER = 2;
    private static final int TCA_MQPRIO_MIN_RATE64 = 3;
    private static final int TCA_MQPRIO_MAX_RATE64 = 4;
    private static final int TCA_MQPRIO_TC_ENTRY = 5;

    /** What is handed to the hardware. */
    public enum Mode {
        /** The classes alone. */
        DCB,
        /** The classes, their queues and their rates. */
        CHANNEL
    }

    /** How the hardware shares the link among the classes. */
    public enum Shaper {
        /** As Data Center Bridging is set up. */
        DCB,
        /** Between each class's {@link #MIN_RATE} and {@link #MAX_RATE}. */
        BW_RLIMIT
    }

    private static final TrafficClasses CLASSES = new TrafficClasses(HEADER, TCA_MQPRIO_TC_ENTRY);
    private static final AttributePath MIN_RATES = AttributePath.nest(TCA_MQPRIO_MIN_RATE64);
    private static final AttributePath MAX_RATES = AttributePath.nest(TCA_MQPRIO_MAX_RATE64);
    private static final int TCA_MQPRIO_TC_ENTRY_FP = 2;
    private static final String NEW_LINE = "\n             ";
    private static final Series<Rate> RATES = Series.of(RateUnit.RATE, "RATE", TrafficClasses.MAX);

    private static final Declaration OPTIONS = new Declaration(Layout.structThenAttributes(84), new Irregular());

    public static final Option<Long> NUM_TC = OPTIONS.option("num_tc", DECIMAL, HEADER.u8(0))
            .sentByDefault("8")
            .shown("tc {} ")
            .json("tc")
            .help("the number of traffic classes; the kernel takes up to 16");
    public static final Option<List<Long>> MAP = OPTIONS.option("map", TrafficClasses.MAP)
            .sentByDefault("0 1 2 3 4 5 6 7 0 1 1 1 3 3 3 3")
            .help("the class for each packet priority from 0 to 15; those left out get class 0");
    public static final Option<List<QueueRange>> QUEUES =
            OPTIONS.option("queues", TrafficClasses.QUEUES).help("the transmit queues of each class");
    public static final Option<Long> HW = OPTIONS.option("hw", DECIMAL, HEADER.u8(17))
            .sentByDefault("1")
            .help("1 to hand the classes to the hardware, 0 to keep them in the kernel");
    public static final Option<Mode> MODE = OPTIONS.option(
                    "mode",
                    Choice.of(Mode.DCB, "d[cb]", 0).or(Mode.CHANNEL, "c[hannel]", 1),
                    attribute(TCA_MQPRIO_MODE).u16())
            .byDefault("dcb")
            .shown(NEW_LINE + "mode:{}")
            .help("channel hands the queues and rates to the hardware too");
    public static final Option<Shaper> SHAPER = OPTIONS.option(
                    "shaper",
                    Choice.of(Shaper.DCB, "d[cb]", 0).or(Shaper.BW_RLIMIT, "b[w_rlimit]", 1),
                    attribute(TCA_MQPRIO_SHAPER).u16())
            .byDefault("dcb")
            .shown(NEW_LINE + "shaper:{}")
            .help("bw_rlimit has the hardware keep each class between min_rate and max_rate");
    public static final Option<List<Rate>> MIN_RATE = OPTIONS.option("min_rate", RATES)
            .shown("\tmin_rate:{} ")
            .carriedIn(MIN_RATES)
            .help("the rate that each class is sure of");
    public static final Option<List<Rate>> MAX_RATE = OPTIONS.option("max_rate", RATES)
            .shown("\tmax_rate:{} ")
            .carriedIn(MAX_RATES)
            .help("the most that each class may send");
    public static final Option<List<Preemption>> FP = OPTIONS.option(
                    "fp", Series.of(TrafficClasses.PREEMPTION, "E|P", TrafficClasses.MAX))
            .shown(NEW_LINE + "fp: {}\n")
            .help("for each class, whether its frames are express or preemptible");

    public static final Kind KIND = KindSpec.kernel("mqprio", "sends each priority to its own transmit queues", OPTIONS)
            .with(CONFIGURES_DEVICE, FIXED_CLASSES);

    private Mqprio() {}

    private static final class Irregular implements KindHooks {
        @Override
        public Values complete(Values given) {
            Values values = withoutDefaults(given);
            TrafficClasses.checkQueues(values.get(QUEUES, List.of()), values.require(NUM_TC));
            if (values.require(HW) == 0 && (values.has(MODE) || values.has(SHAPER))) {
                throw new IllegalArgumentException("mode and shaper are settings of the hardware; use \"hw 1\"");
            }
            for (Option<List<Rate>> rates : List.of(MIN_RATE, MAX_RATE)) {
                if (values.has(rates) && !values.has(SHAPER)) {
                    throw new IllegalArgumentException(rates.name() + " needs a shaper; add \"shaper bw_rlimit\"");
                }
                if (values.has(rates) && values.require(rates).size() < values.require(NUM_TC)) {
                    throw new IllegalArgumentException(rates.name() + " is incomplete; give a rate for each of the "
                            + values.get(NUM_TC) + " classes");
                }
            }
            return values;
        }

        @Override
        public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
            return TrafficClasses.forEachClass(FP, Preemption.EXPRESS, values);
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            CLASSES.write(values.require(MAP), values.get(QUEUES, List.of()), out);
            List<Preemption> preemption = values.get(FP, List.of());
            for (int i = 0; i < preemption.size(); i++) {
                AttributePath setting = attribute(TCA_MQPRIO_TC_ENTRY_FP).within(CLASSES.newEntry(i, out));
                out.put(setting.u32(), TrafficClasses.PREEMPTION.toWire(preemption.get(i)));
            }
            writeRates(values.get(MIN_RATE), MIN_RATES, out);
            writeRates(values.get(MAX_RATE), MAX_RATES, out);
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            Values read = values.with(MAP, CLASSES.readMap(in))
                    .with(QUEUES, CLASSES.readQueues(in))
                    .with(MIN_RATE, readRates(MIN_RATES, values, in))
                    .with(MAX_RATE, readRates(MAX_RATES, values, in))
                    .with(FP, CLASSES.readEntries(TCA_MQPRIO_TC_ENTRY_FP, TrafficClasses.PREEMPTION, in));
            boolean extended = in.attributes().iterator().hasNext();
            return extended ? read.withDefault(MODE, Mode.DCB).withDefault(SHAPER, Shaper.DCB) : read;
        }

        @Override
        public void print(Values values, Output out) {
            values.print(out, NUM_TC, MAP);
            if (values.has(MAP)) {
                out.text(NEW_LINE + "queues:");
                out.openArray("queues");
                for (QueueRange range : values.get(QUEUES, List.of())) {
                    long last = Integer.toUnsignedLong(range.offset() + range.count() - 1);
                    out.text("(" + range.offset() + ":" + last + ") ");
                    out.json(null, List.of(range.offset(), last));
                }
                out.closeArray();
            }
            values.print(out, MODE, SHAPER, MIN_RATE, MAX_RATE, FP);
        }

        @Override
        public List<String> words(Values values) {
            return OptionWords.write(withoutDefaults(values));
        }

        /** The kernel reports these even without hardware, but then refuses to be told them. */
        private static Values withoutDefaults(Values values) {
            boolean needsPreemption =
                    values.get(HW, 1L) != 0 || values.get(FP, List.of()).contains(Preemption.PREEMPTIBLE);
            return values.with(MODE, values.get(MODE) == Mode.DCB ? null : values.get(MODE))
                    .with(SHAPER, values.get(SHAPER) == Shaper.DCB ? null : values.get(SHAPER))
                    .with(FP, needsPreemption ? values.get(FP) : null);
        }

        private static void writeRates(@Nullable List<Rate> rates, AttributePath list, OptionWriter out) {
            for (int i = 0; rates != null && i < TrafficClasses.MAX; i++) {
                out.put(rateIn(list), i < rates.size() ? rates.get(i).bytesPerSecond() : 0);
            }
        }

        private static @Nullable List<Rate> readRates(AttributePath list, Values values, OptionReader in) {
            List<Rate> rates = Series.fromWire(RateUnit.RATE, in.getAll(rateIn(list)));
            int classes = values.get(NUM_TC, 0L).intValue();
            return rates == null || classes == 0 ? null : rates.subList(0, Math.min(classes, rates.size()));
        }

        private static Slot rateIn(AttributePath list) {
            return attribute(list.type()).within(list).u64();
        }
    }
}
