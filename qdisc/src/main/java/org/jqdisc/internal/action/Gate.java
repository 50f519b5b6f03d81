package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.SIGNED;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Time;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionWriter;
import org.jspecify.annotations.Nullable;

/** Lets packets pass or drops them by a schedule that repeats, as a stream gate of IEEE 802.1Qci does. */
final class Gate {
    private static final AttributePath TCA_GATE_TM = attribute(1);
    private static final AttributePath TCA_GATE_PARMS = AttributePath.struct(2, 20);
    private static final int TCA_GATE_PAD = 3;
    private static final AttributePath TCA_GATE_PRIORITY = attribute(4);
    private static final AttributePath TCA_GATE_ENTRY_LIST = AttributePath.nest(5);
    private static final AttributePath TCA_GATE_BASE_TIME = attribute(6);
    private static final AttributePath TCA_GATE_CYCLE_TIME = attribute(7);
    private static final AttributePath TCA_GATE_CYCLE_TIME_EXT = attribute(8);
    private static final AttributePath TCA_GATE_FLAGS = attribute(9);
    private static final AttributePath TCA_GATE_CLOCKID = attribute(10);

    private static final Choice<String> CLOCKS = Choice.of("TAI", "TAI", 11)
            .or("REALTIME", "REALTIME", 0)
            .or("MONOTONIC", "MONOTONIC", 1)
            .or("BOOTTIME", "BOOTTIME", 7);
    private static final GateSchedule ENTRIES = new GateSchedule(TCA_GATE_ENTRY_LIST);

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_GATE_PAD), new Irregular());
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_GATE_PARMS, TCA_GATE_TM, OPTIONS);

    private static final Option<Long> PRIORITY = OPTIONS.option(
                    "p[riority]", SIGNED, TCA_GATE_PRIORITY.u32().asSigned())
            .byDefault("-1")
            .help("the priority that hardware matches, or -1 for any");
    private static final Option<Long> FLAGS = OPTIONS.option("f[lags]", Count.MASK, TCA_GATE_FLAGS.u32())
            .unlessZero()
            .help("flags that the kernel keeps for hardware");
    private static final Option<Duration> BASE = OPTIONS.option(
                    "b[ase-time]", Time.NANOSECONDS, TCA_GATE_BASE_TIME.u64())
            .unlessZero()
            .shown("\n\tbase-time {}")
            .json("base_time")
            .help("when the first cycle starts, by the clock");
    private static final Option<Duration> CYCLE = OPTIONS.option(
                    "c[ycle-time]", Time.NANOSECONDS, TCA_GATE_CYCLE_TIME.u64())
            .unlessZero()
            .shown("\tcycle-time {}")
            .json("cycle_time")
            .help("the length of a cycle; by default that of all the entries");
    private static final Option<Duration> EXTENSION = OPTIONS.option(
                    "cycle-time-[ext]", Time.NANOSECONDS, TCA_GATE_CYCLE_TIME_EXT.u64())
            .unlessZero()
            .shown("\tcycle-time-ext {}")
            .json("cycle_time_ext")
            .help("how far hardware may stretch the last cycle before a new schedule");
    private static final Option<String> CLOCK = OPTIONS.option("cl[ockid]", CLOCKS, TCA_GATE_CLOCKID.u32())
            .byDefault("TAI")
            .shown("\tclockid {}")
            .help("the clock");
    private static final Option<List<GateSchedule.Entry>> SCHEDULE = OPTIONS.option("s[ched-entry]", ENTRIES, ENTRIES)
            .help("one step of the schedule; an open one may have an internal priority and a most of bytes");

    static final ActionSpec KIND = ActionSpec.of("gate", """
    gate [base-time TIME] [cycle-time TIME] [cycle-time-ext TIME] [clockid CLOCK] [priority N] [flags N]
      (sched-entry open TIME [PRIORITY [BYTES]] | sched-entry close TIME)... [VERDICT]""", OPTIONS, COMMON, Verdict.PIPE);

    private Gate() {}

    private static final class Irregular implements ActionHooks {
        private static final String CLOCK_PREFIX = "CLOCK_";

        @Override
        public @Nullable Values parse(Words words, Values values) {
            if (Spelling.matches("i[ndex]", words.peek())) {
                return COMMON.takeIndex(words, values);
            }
            if (!words.take("cl[ockid]")) {
                return null;
            }
            String name = words.argument("a clock, such as TAI").toUpperCase(Locale.ROOT);
            return values.with(
                    CLOCK, CLOCKS.parse(name.startsWith(CLOCK_PREFIX) ? name.substring(CLOCK_PREFIX.length()) : name));
        }

        @Override
        public void check(Values values) {
            if (!values.has(SCHEDULE) && (!values.has(COMMON.index) || values.has(COMMON.references))) {
                throw new IllegalArgumentException("gate has no schedule; add \"sched-entry open TIME\"");
            }
        }

        @Override
        public Values complete(Values given) {
            Values values = ActionHooks.super.complete(given);
            return values.get(PRIORITY, 0L) == GateSchedule.ANY ? values.with(PRIORITY, null) : values;
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            out.include(TCA_GATE_ENTRY_LIST);
        }

        @Override
        public Values asReported(Values typed) {
            Values values = typed.schema().complete(typed);
            if (values.get(CYCLE, Duration.ZERO).isZero()) {
                values = values.with(CYCLE, GateSchedule.length(values.get(SCHEDULE, List.of())));
            }
            return values.withDefault(FLAGS, 0L)
                    .withDefault(BASE, Duration.ZERO)
                    .withDefault(EXTENSION, Duration.ZERO)
                    .withDefault(CLOCK, "TAI");
        }

        @Override
        public boolean indexPrecedesVerdict() {
            return true;
        }

        /** tc's text has no name for the kind. */
        @Override
        public void print(Action action, Output out) {
            Values values = action.values();
            out.json("kind", action.kind());
            long priority = values.get(PRIORITY, GateSchedule.ANY);
            out.text("\n\tpriority " + GateSchedule.column(priority, "wildcard".length()));
            out.json("priority", priority);
            values.print(out, CLOCK);
            if (values.has(FLAGS)) {
                out.value("flags", "\tflags {}", HEXADECIMAL, values.require(FLAGS));
            }
            values.print(out, BASE, CYCLE, EXTENSION);
            GateSchedule.print(values.get(SCHEDULE, List.of()), out);
            out.text("\t");
            action.verdict().print(out);
            action.printUsers("\t ", out);
        }
    }
}
