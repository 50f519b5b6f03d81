package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.CONFIGURES_DEVICE;
import static org.jqdisc.internal.declare.KindTrait.FIXED_CLASSES;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.Options;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Placement;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Nanoseconds;
import org.jqdisc.internal.valuetype.Series;
import org.jqdisc.internal.valuetype.Unit;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;

/**
 * The time-aware shaper of IEEE 802.1Qbv: a repeating schedule says which traffic classes may send. While a new
 * schedule waits for its base time, the fields here describe that one, and {@link #RUNNING} the one it will replace.
 */
public final class Taprio {
    private static final int TCA_TAPRIO_ATTR_PRIOMAP = 1;
    private static final int TCA_TAPRIO_ATTR_SCHED_ENTRY_LIST = 2;
    private static final int TCA_TAPRIO_ATTR_SCHED_BASE_TIME = 3;
    private static final int TCA_TAPRIO_ATTR_SCHED_CLOCKID = 5;
    private static final int TCA_TAPRIO_PAD = 6;
    private static final int TCA_TAPRIO_ATTR_ADMIN_SCHED = 7;
    private static final int TCA_TAPRIO_ATTR_SCHED_CYCLE_TIME = 8;
    private static final int TCA_TAPRIO_ATTR_SCHED_CYCLE_TIME_EXTENSION = 9;
    private static final int TCA_TAPRIO_ATTR_FLAGS = 10;
    private static final int TCA_TAPRIO_ATTR_TXTIME_DELAY = 11;
    private static final int TCA_TAPRIO_ATTR_TC_ENTRY = 12;
    private static final int TCA_TAPRIO_OFFLOAD_STATS_PAD = 1;
    private static final int TCA_TAPRIO_OFFLOAD_STATS_WINDOW_DROPS = 2;
    private static final int TCA_TAPRIO_OFFLOAD_STATS_TX_OVERRUNS = 3;

    private static final AttributePath MAPPING =
            AttributePath.struct(TCA_TAPRIO_ATTR_PRIOMAP, TrafficClasses.STRUCT_SIZE);
    private static final AttributePath GATE_LIST = AttributePath.nest(TCA_TAPRIO_ATTR_SCHED_ENTRY_LIST);
    private static final AttributePath WAITING = attribute(TCA_TAPRIO_ATTR_ADMIN_SCHED);
    private static final TrafficClasses CLASSES = new TrafficClasses(MAPPING, TCA_TAPRIO_ATTR_TC_ENTRY);
    private static final int TCA_TAPRIO_TC_ENTRY_MAX_SDU = 2;
    private static final int TCA_TAPRIO_TC_ENTRY_FP = 3;

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes()
                    .sentInOrder(
                            TCA_TAPRIO_ATTR_SCHED_CLOCKID,
                            TCA_TAPRIO_ATTR_FLAGS,
                            TCA_TAPRIO_ATTR_PRIOMAP,
                            TCA_TAPRIO_ATTR_TXTIME_DELAY,
                            TCA_TAPRIO_ATTR_SCHED_BASE_TIME,
                            TCA_TAPRIO_ATTR_SCHED_CYCLE_TIME,
                            TCA_TAPRIO_ATTR_SCHED_CYCLE_TIME_EXTENSION,
                            TCA_TAPRIO_ATTR_TC_ENTRY,
                            TCA_TAPRIO_ATTR_SCHED_ENTRY_LIST)
                    .ignoring(TCA_TAPRIO_PAD)
                    .ignoringWithin(WAITING, TCA_TAPRIO_PAD),
            new Irregular());

    public static final Option<Long> NUM_TC = OPTIONS.option("num_tc", DECIMAL, MAPPING.u8(0))
            .shown("tc {} ")
            .json("tc")
            .help("the number of traffic classes; the kernel takes up to 16");
    public static final Option<List<Long>> MAP = OPTIONS.option("map", TrafficClasses.MAP)
            .shown("map {}\n")
            .help("the class for each packet priority from 0 to 15; those left out get class 0");
    public static final Option<List<QueueRange>> QUEUES =
            OPTIONS.option("queues", TrafficClasses.QUEUES).help("the transmit queues of each class");
    public static final Option<ClockId> CLOCKID = OPTIONS.option(
                    "clockid",
                    ClockId.UNIT,
                    attribute(TCA_TAPRIO_ATTR_SCHED_CLOCKID).u32())
            .shown("clockid {}")
            .help("the clock that the schedule follows; required unless the hardware runs it");
    public static final Option<Long> FLAGS = OPTIONS.option(
                    "flags", NUMBER, attribute(TCA_TAPRIO_ATTR_FLAGS).u32())
            .help("0x1 gives each packet a launch time for etf; 0x2 hands the schedule to the hardware");
    public static final Option<Duration> TXTIME_DELAY = OPTIONS.option(
                    "txtime-delay",
                    Nanoseconds.NUMBER,
                    attribute(TCA_TAPRIO_ATTR_TXTIME_DELAY).u32())
            .shown(" txtime delay {}")
            .json("txtime_delay")
            .help("with flags 0x1, the longest that a packet takes from here to the wire");
    public static final Option<Duration> BASE_TIME = OPTIONS.option(
                    "base-time",
                    Nanoseconds.DECIMAL,
                    attribute(TCA_TAPRIO_ATTR_SCHED_BASE_TIME).u64().asSigned())
            .shown("\tbase-time {}")
            .json("base_time")
            .help("the clock's reading at which a cycle starts");
    public static final Option<Duration> CYCLE_TIME = OPTIONS.option(
                    "cycle-time",
                    Nanoseconds.DECIMAL,
                    attribute(TCA_TAPRIO_ATTR_SCHED_CYCLE_TIME).u64())
            .shown(" cycle-time {}")
            .json("cycle_time")
            .help("the length of a cycle; by default that of all entries together");
    public static final Option<Duration> CYCLE_TIME_EXTENSION = OPTIONS.option(
                    "cycle-time-extension",
                    Nanoseconds.DECIMAL,
                    attribute(TCA_TAPRIO_ATTR_SCHED_CYCLE_TIME_EXTENSION).u64())
            .shown(" cycle-time-extension {}")
            .json("cycle_time_extension")
            .help("how far the last cycle may stretch to meet the next schedule");
    public static final Option<List<GateEntry>> SCHED_ENTRY = OPTIONS.option(GateList.KEYWORD, GateList.ENTRIES)
            .carriedIn(GATE_LIST)
            .help("one step: a mask in hexadecimal of the classes that may send, and for how long; repeat it for each");
    public static final Option<List<Long>> MAX_SDU = OPTIONS.option(
                    "max-sdu", Series.of(DECIMAL, "BYTES", TrafficClasses.MAX).between(0, 0xFFFFFFFFL))
            .shown("max-sdu {}\n")
            .help("the largest packet of each class, without its link header; 0 for no limit");
    public static final Option<List<Preemption>> FP = OPTIONS.option(
                    "fp", Series.of(TrafficClasses.PREEMPTION, "E|P", TrafficClasses.MAX))
            .shown("fp {}\n")
            .help("for each class, whether its frames are express or preemptible");
    public static final Field<Boolean> PENDING =
            OPTIONS.gauge("pending", Choice.flag("pending", "")).help("whether the schedule has yet to start");
    public static final Field<Options> RUNNING =
            OPTIONS.gauge("running", new Schedule()).help("the schedule that runs until the pending one starts");

    private static final Declaration STATISTICS =
            new Declaration(Layout.attributes().ignoring(TCA_TAPRIO_OFFLOAD_STATS_PAD));

    public static final Field<Long> WINDOW_DROPS = STATISTICS
            .counter(
                    "window_drops",
                    attribute(TCA_TAPRIO_OFFLOAD_STATS_WINDOW_DROPS).u64())
            .shown(" window_drops {}")
            .help("frames that the hardware dropped because no open window could hold them");
    public static final Field<Long> TX_OVERRUNS = STATISTICS
            .counter(
                    "tx_overruns",
                    attribute(TCA_TAPRIO_OFFLOAD_STATS_TX_OVERRUNS).u64())
            .shown(" tx_overruns {}")
            .help("frames that the hardware was still sending when their gate closed");

    public static final Kind KIND = KindSpec.kernel("taprio", "lets traffic classes send on a schedule", OPTIONS)
            .withStatistics(STATISTICS)
            .withClassStatistics(STATISTICS)
            .with(CONFIGURES_DEVICE, FIXED_CLASSES);

    private Taprio() {}

    private static final class Irregular implements KindHooks {

        /** As in tc, a number that is 0 is not sent. */
        @Override
        public Values complete(Values given) {
            Values values = given;
            for (Option<Long> number : List.of(NUM_TC, FLAGS)) {
                values = values.get(number, 0L) == 0 ? values.with(number, null) : values;
            }
            for (Option<Duration> time : List.of(TXTIME_DELAY, BASE_TIME, CYCLE_TIME, CYCLE_TIME_EXTENSION)) {
                values = values.get(time, Duration.ZERO).isZero() ? values.with(time, null) : values;
            }
            if (!values.has(NUM_TC) && (values.has(MAP) || values.has(QUEUES))) {
                throw new IllegalArgumentException("map and queues need the number of classes; add \"num_tc NUMBER\"");
            }
            TrafficClasses.checkQueues(values.get(QUEUES, List.of()), values.get(NUM_TC, 0L));
            return values;
        }

        @Override
        public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
            Duration cycle = Duration.ZERO;
            for (GateEntry entry : values.get(SCHED_ENTRY, List.of())) {
                cycle = cycle.plus(entry.interval());
            }
            Values sized = TrafficClasses.forEachClass(MAX_SDU, 0L, values.withDefault(CYCLE_TIME, cycle));
            return TrafficClasses.forEachClass(FP, Preemption.EXPRESS, sized);
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            CLASSES.write(values.get(MAP, List.of()), values.get(QUEUES, List.of()), out);
            List<Long> sizes = values.get(MAX_SDU, List.of());
            List<Preemption> preemption = values.get(FP, List.of());
            for (int i = 0; i < Math.max(sizes.size(), preemption.size()); i++) {
                AttributePath entry = CLASSES.newEntry(i, out);
                if (i < sizes.size()) {
                    out.put(attribute(TCA_TAPRIO_TC_ENTRY_MAX_SDU).within(entry).u32(), sizes.get(i));
                }
                if (i < preemption.size()) {
                    long number = TrafficClasses.PREEMPTION.toWire(preemption.get(i));
                    out.put(attribute(TCA_TAPRIO_TC_ENTRY_FP).within(entry).u32(), number);
                }
            }
            out.put(GATE_LIST, GateList.encode(values.get(SCHED_ENTRY, List.of()), out.newWriter()));
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            Values read = values.with(MAP, CLASSES.readMap(in))
                    .with(QUEUES, CLASSES.readQueues(in))
                    .with(SCHED_ENTRY, GateList.decode(GATE_LIST, in))
                    .with(MAX_SDU, CLASSES.readEntries(TCA_TAPRIO_TC_ENTRY_MAX_SDU, DECIMAL, in))
                    .with(FP, CLASSES.readEntries(TCA_TAPRIO_TC_ENTRY_FP, TrafficClasses.PREEMPTION, in));
            List<OptionReader> waiting = in.inside(WAITING);
            if (waiting.isEmpty()) {
                return read;
            }
            Values pending =
                    withSchedule(read, values.schema().decode(waiting.get(0))).with(PENDING, true);
            return read.has(BASE_TIME) ? pending.with(RUNNING, scheduleOf(read)) : pending;
        }

        @Override
        public List<String> pitfalls(Values values, Placement placement) {
            return GateList.pitfalls(values.get(SCHED_ENTRY, List.of()), values.get(NUM_TC, 0L));
        }

        @Override
        public void print(Values values, Output out) {
            values.print(out, NUM_TC, MAP);
            if (values.has(MAP)) {
                printQueues(values.get(QUEUES, List.of()), out);
            }
            values.print(out, CLOCKID);
            if (values.has(FLAGS)) {
                out.value("flags", " flags {}", HEXADECIMAL, values.require(FLAGS));
            }
            values.print(out, TXTIME_DELAY);
            if (values.get(RUNNING) instanceof KindOptions running) {
                printSchedule(running.values(), out);
            }
            if (values.has(PENDING)) {
                out.openObject("admin");
                printSchedule(values, out);
                out.closeObject();
            } else {
                printSchedule(values, out);
            }
            values.print(out, MAX_SDU, FP);
        }

        /** Leaves out the lists that change nothing, which older kernels refuse. */
        @Override
        public List<String> words(Values values) {
            List<Long> sizes = values.get(MAX_SDU, List.of());
            boolean limited = Collections.frequency(sizes, 0L) < sizes.size();
            boolean preempts = values.get(FP, List.of()).contains(Preemption.PREEMPTIBLE);
            return OptionWords.write(
                    values.with(MAX_SDU, limited ? sizes : null).with(FP, preempts ? values.get(FP) : null));
        }

        private static Values withSchedule(Values values, Values schedule) {
            return values.with(BASE_TIME, schedule.get(BASE_TIME))
                    .with(CYCLE_TIME, schedule.get(CYCLE_TIME))
                    .with(CYCLE_TIME_EXTENSION, schedule.get(CYCLE_TIME_EXTENSION))
                    .with(SCHED_ENTRY, schedule.get(SCHED_ENTRY));
        }

        private static Options scheduleOf(Values values) {
            return KindOptions.of((KindSpec) KIND, withSchedule(values.schema().empty(), values));
        }

        private static void printQueues(List<QueueRange> queues, Output out) {
            out.text("queues");
            out.openArray("queues");
            for (QueueRange range : queues) {
                out.openObject(null);
                out.value("offset", " offset {}", NUMBER, (long) range.offset());
                out.value("count", " count {}", NUMBER, (long) range.count());
                out.closeObject();
            }
            out.closeArray();
            out.text("\n");
        }

        private static void printSchedule(Values values, Output out) {
            values.print(out, BASE_TIME, CYCLE_TIME, CYCLE_TIME_EXTENSION);
            if (values.has(SCHED_ENTRY)) {
                GateList.print(values.require(SCHED_ENTRY), out);
            }
        }
    }

    /** The options that make up a schedule, as one value. */
    private static final class Schedule implements Unit<Options> {
        @Override
        public String placeholder() {
            return "SCHEDULE";
        }

        @Override
        public Options read(Words words) {
            return ((KindSpec) KIND).options().parse(words);
        }

        @Override
        public List<String> write(Options schedule) {
            return schedule.words();
        }
    }
}
