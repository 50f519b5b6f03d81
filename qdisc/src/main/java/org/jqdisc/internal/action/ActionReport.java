package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.UnknownAttributes;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.statistics.CommonStatistics;
import org.jqdisc.internal.statistics.DumpedStatistics;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.UnknownAttribute;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** What the kernel says about an action besides its settings: its counters, its offload, and what we cannot decode. */
final class ActionReport {
    private static final AttributePath TCA_ACT_STATS = attribute(4);
    private static final AttributePath TCA_ACT_USED_HW_STATS = attribute(9);
    private static final AttributePath TCA_ACT_IN_HW_COUNT = attribute(10);

    private static final Schema NO_STATISTICS = new Declaration(Layout.struct(0)).schema();

    private final @Nullable Payload statistics;
    private final @Nullable Long usedCounters;
    private final @Nullable Long devicesOffloadedTo;
    private final List<UnknownAttribute> unknown;
    private final boolean ofOldClause;

    /** All else in the envelope must have been read. */
    ActionReport(OptionReader envelope, List<UnknownAttribute> unknownOptions) {
        this.statistics = envelope.get(TCA_ACT_STATS);
        this.usedCounters = envelope.get(TCA_ACT_USED_HW_STATS.u32());
        this.devicesOffloadedTo = envelope.get(TCA_ACT_IN_HW_COUNT.u32());
        this.ofOldClause = false;
        this.unknown = envelope.unknown();
        for (UnknownAttribute option : unknownOptions) {
            unknown.add(option.within(Action.TCA_ACT_OPTIONS));
        }
    }

    private ActionReport(@Nullable Payload statistics, List<UnknownAttribute> unknown) {
        this.statistics = statistics;
        this.usedCounters = null;
        this.devicesOffloadedTo = null;
        this.unknown = unknown;
        this.ofOldClause = true;
    }

    ActionReport withOldCounters(Payload counters) {
        return new ActionReport(CommonStatistics.fromOldForm(counters), unknown);
    }

    @Nullable
    DumpedStatistics statistics() {
        return statistics == null ? null : new DumpedStatistics(statistics, null, NO_STATISTICS);
    }

    boolean isUnderstood() {
        return unknown.isEmpty();
    }

    /** Prints it among the action's settings, in tc's order. A filter tells of the offload of its actions itself. */
    void print(Values settings, boolean ofFilter, Output out) {
        UnknownAttributes.print(unknown, out);
        DumpedStatistics counters = out.style().has(Style.Flag.STATISTICS) && !ofOldClause ? statistics() : null;
        if (counters != null) {
            out.text("\n\tAction statistics:\n");
            out.openObject("stats");
            CommonStatistics.print(counters.common(), "\t", out);
            out.closeObject();
        }
        settings.print(out, ActionSettings.COOKIE);
        List<String> flags =
                new ArrayList<>(settings.has(ActionSettings.NO_PER_CPU) ? List.of("no_percpu") : List.of());
        if (!ofFilter) {
            addOffloadFlags(settings, flags);
        }
        for (int i = 0; i < flags.size(); i++) {
            out.text((i == 0 ? "\n\t" : "\t") + flags.get(i));
            out.json(flags.get(i), true);
        }
        if (flags.contains("in_hw") && devicesOffloadedTo != null) {
            out.value("in_hw_count", " in_hw_count {}", NUMBER, devicesOffloadedTo);
        }
        settings.print(out, ActionSettings.COUNTERS);
        if (usedCounters != null) {
            String names = usedCounters == 0
                    ? " disabled"
                    : ((usedCounters & 1) != 0 ? " immediate" : "") + ((usedCounters & 2) != 0 ? " delayed" : "");
            out.text("\n\tused_hw_stats" + names);
            out.json("used_hw_stats", Lexer.split(names));
        }
    }

    private void addOffloadFlags(Values settings, List<String> flags) {
        if (settings.has(ActionSettings.SKIP_HARDWARE)) {
            flags.add("skip_hw");
        }
        if (settings.has(ActionSettings.SKIP_SOFTWARE)) {
            flags.add("skip_sw");
        }
        if (devicesOffloadedTo != null && !settings.has(ActionSettings.SKIP_HARDWARE)) {
            flags.add(devicesOffloadedTo == 0 ? "not_in_hw" : "in_hw");
        }
    }
}
