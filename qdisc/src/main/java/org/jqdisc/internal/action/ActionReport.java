package org.jqdisc.internal.action;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import java.util.Objects;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.UnknownAttributes;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.statistics.CommonStatistics;
import org.jqdisc.internal.statistics.DumpedStatistics;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.internal.wire.UnknownAttribute;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** What the kernel says about an action besides what it does: its counters, and the settings that any kind may have. */
final class ActionReport {
    private static final int TCA_ACT_INDEX = 3;
    private static final AttributePath TCA_ACT_STATS = attribute(4);
    private static final int TCA_ACT_PAD = 5;
    private static final AttributePath TCA_ACT_COOKIE = attribute(6);
    private static final AttributePath TCA_ACT_FLAGS = attribute(7);
    private static final AttributePath TCA_ACT_HW_STATS = attribute(8);
    private static final AttributePath TCA_ACT_USED_HW_STATS = attribute(9);
    private static final int TCA_ACT_IN_HW_COUNT = 10;

    private static final Slot NO_PERCPU_STATS = TCA_ACT_FLAGS.u32().bits(1);
    private static final Slot SKIP_HW_OR_SW = TCA_ACT_FLAGS.u32().bits(6);

    static final Layout ENVELOPE = Layout.attributes().ignoring(TCA_ACT_INDEX, TCA_ACT_PAD, TCA_ACT_IN_HW_COUNT);

    private static final Schema NO_STATISTICS = new Declaration(Layout.struct(0)).schema();

    private final @Nullable Payload statistics;
    private final @Nullable Payload cookie;
    private final @Nullable Long wantedCounters;
    private final @Nullable Long usedCounters;
    private final boolean noPerCpu;
    private final List<UnknownAttribute> unknown;

    ActionReport(OptionReader envelope, List<UnknownAttribute> unknownOptions) {
        this.statistics = envelope.get(TCA_ACT_STATS);
        this.cookie = envelope.get(TCA_ACT_COOKIE);
        this.wantedCounters = envelope.get(TCA_ACT_HW_STATS.u32());
        this.usedCounters = envelope.get(TCA_ACT_USED_HW_STATS.u32());
        this.noPerCpu = Objects.equals(envelope.get(NO_PERCPU_STATS), 1L);
        // An action inherits these from its filter, which shows them.
        envelope.get(SKIP_HW_OR_SW);
        this.unknown = envelope.unknown();
        for (UnknownAttribute option : unknownOptions) {
            unknown.add(option.within(Action.TCA_ACT_OPTIONS));
        }
    }

    @Nullable
    DumpedStatistics statistics() {
        return statistics == null ? null : new DumpedStatistics(statistics, null, NO_STATISTICS);
    }

    /** Whether the action has none of the settings that jqdisc cannot make. */
    boolean isPlain() {
        return unknown.isEmpty() && cookie == null && wantedCounters == null && !noPerCpu;
    }

    void print(Output out) {
        UnknownAttributes.print(unknown, out);
        out.text("\n");
        DumpedStatistics counters = out.style().has(Style.Flag.STATISTICS) ? statistics() : null;
        if (counters != null) {
            out.text("\tAction statistics:\n");
            out.openObject("stats");
            CommonStatistics.print(counters.common(), "\t", out);
            out.closeObject();
            out.text("\n");
        }
        if (cookie != null) {
            out.word("cookie", "\tcookie {}\n", cookie.hex());
        }
        if (noPerCpu) {
            out.text("\tno_percpu\n");
            out.json("no_percpu", true);
        }
        printHardwareCounters("hw_stats", wantedCounters, out);
        printHardwareCounters("used_hw_stats", usedCounters, out);
    }

    private static void printHardwareCounters(String key, @Nullable Long bits, Output out) {
        if (bits != null) {
            String names = bits == 0
                    ? " disabled"
                    : ((bits & 1) != 0 ? " immediate" : "") + ((bits & 2) != 0 ? " delayed" : "");
            out.text("\t" + key + names + "\n");
            out.json(key, Lexer.split(names));
        }
    }
}
