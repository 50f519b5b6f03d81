package org.jqdisc.internal.filter;

import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.measure.Count.SIGNED;
import static org.jqdisc.internal.wire.Block.attribute;

import java.util.List;
import java.util.Objects;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.Schema;
import org.jqdisc.internal.measure.Style;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.rtnl.CommonStatistics;
import org.jqdisc.internal.rtnl.DumpedStatistics;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** What the kernel says about an action besides what it does: its users, its ages and its counters. */
final class ActionReport {
    /** The kernel's ages count in hundredths of a second, whatever its own tick. */
    private static final long TICKS_PER_SECOND = 100;

    private static final Block AGES = attribute(1);
    private static final Block STATISTICS = attribute(4);
    private static final Block COOKIE = attribute(6);
    private static final Slot NO_PER_CPU = attribute(7).u32().bits(1);
    private static final Slot WANTED_COUNTERS = attribute(8).u32();
    private static final Slot USED_COUNTERS = attribute(9).u32();
    private static final Schema NO_STATISTICS = new Declaration(Layout.struct(0)).schema();

    private final @Nullable Payload parameters;
    private final @Nullable Payload ages;
    private final @Nullable Payload statistics;
    private final @Nullable Payload cookie;
    private final @Nullable Long wantedCounters;
    private final @Nullable Long usedCounters;
    private final boolean noPerCpu;
    private final boolean hasUnknownOptions;

    private ActionReport(Incoming envelope, @Nullable Incoming options, int padding) {
        this.parameters = options == null ? null : options.get(Effect.COMMON);
        this.ages = options == null ? null : options.get(AGES);
        this.statistics = envelope.get(STATISTICS);
        this.cookie = envelope.get(COOKIE);
        this.wantedCounters = envelope.get(WANTED_COUNTERS);
        this.usedCounters = envelope.get(USED_COUNTERS);
        this.noPerCpu = Objects.equals(envelope.get(NO_PER_CPU), 1L);
        boolean unknown = false;
        for (Attribute unread : options == null ? List.<Attribute>of() : options.unread()) {
            unknown |= unread.type() != padding;
        }
        this.hasUnknownOptions = unknown;
    }

    /** The kind has read from {@code options} what it knows; they are null if it knows nothing. */
    static ActionReport decode(Incoming envelope, @Nullable Incoming options, String kind) {
        return new ActionReport(envelope, options, kind.equals("mirred") ? 3 : kind.equals("gact") ? 4 : 6);
    }

    @Nullable
    DumpedStatistics statistics() {
        return statistics == null ? null : new DumpedStatistics(statistics, null, NO_STATISTICS);
    }

    /** Whether the action has none of the settings that jqdisc cannot make. */
    boolean isPlain() {
        return !hasUnknownOptions && cookie == null && wantedCounters == null && !noPerCpu;
    }

    void print(Output out) {
        if (parameters != null && parameters.size() >= 20) {
            out.value("ref", " ref {}", SIGNED, (long) parameters.s32(12));
            out.value("bind", " bind {}", SIGNED, (long) parameters.s32(16));
        }
        boolean counts = out.style().has(Style.Flag.STATISTICS);
        if (counts) {
            printAge("installed", "installed", 0, out);
            printAge("last_used", "used", 8, out);
            printAge("first_used", "firstused", 24, out);
            printAge("expires", "expires", 16, out);
        }
        out.text("\n");
        DumpedStatistics counters = counts ? statistics() : null;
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

    private void printAge(String key, String label, int offset, Output out) {
        if (ages != null && ages.size() >= offset + Long.BYTES && ages.u64(offset) != 0) {
            out.value(key, " " + label + " {} sec", NUMBER, Long.divideUnsigned(ages.u64(offset), TICKS_PER_SECOND));
        }
    }

    private static void printHardwareCounters(String key, @Nullable Long bits, Output out) {
        if (bits != null) {
            String names = bits == 0
                    ? " disabled"
                    : ((bits & 1) != 0 ? " immediate" : "") + ((bits & 2) != 0 ? " delayed" : "");
            out.text("\t" + key + names + "\n");
            out.json(key, Words.split(names));
        }
    }
}
