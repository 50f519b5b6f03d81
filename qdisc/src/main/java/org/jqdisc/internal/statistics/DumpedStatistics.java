package org.jqdisc.internal.statistics;

import java.util.List;
import java.util.Optional;
import org.jqdisc.Field;
import org.jqdisc.Statistics;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** The common statistics of a qdisc or class, and those of its kind. */
public final class DumpedStatistics implements Statistics {
    private final Values common;
    private final Values specific;
    private final boolean hasCommon;
    private final boolean hasSpecific;

    /** {@code legacy} is where kernels also, or only, put the kind's own statistics. */
    public DumpedStatistics(@Nullable Payload nested, @Nullable Payload legacy, Schema schema) {
        Attribute inner = nested == null ? null : nested.attributes().find(CommonStatistics.TCA_STATS_APP);
        Payload own = inner == null ? legacy : inner.payload();
        this.common = nested == null ? CommonStatistics.SCHEMA.empty() : CommonStatistics.SCHEMA.decode(nested);
        this.specific = own == null ? schema.empty() : schema.decode(own);
        this.hasCommon = nested != null;
        this.hasSpecific = own != null && !schema.fields().isEmpty();
    }

    public Values common() {
        return common;
    }

    public Values specific() {
        return specific;
    }

    /** Continues an entry with the lines of {@code tc -statistics}. */
    public void print(Output out) {
        if (hasCommon) {
            out.text("\n");
            CommonStatistics.print(common, " ", out);
        }
        if (hasSpecific) {
            out.text("\n");
            specific.schema().hooks().print(specific, out);
        }
    }

    @Override
    public long bytes() {
        return common.get(CommonStatistics.BYTES, 0L);
    }

    @Override
    public long packets() {
        return common.get(CommonStatistics.SENT_PACKETS, 0L);
    }

    @Override
    public long drops() {
        return common.get(CommonStatistics.DROPS, 0L);
    }

    @Override
    public long overlimits() {
        return common.get(CommonStatistics.OVERLIMITS, 0L);
    }

    @Override
    public long requeues() {
        return common.get(CommonStatistics.REQUEUES, 0L);
    }

    @Override
    public Size backlog() {
        return common.get(CommonStatistics.BACKLOG, Size.ofBytes(0));
    }

    @Override
    public long queueLength() {
        return common.get(CommonStatistics.QUEUE_LENGTH, 0L);
    }

    @Override
    public Optional<Rate> rate() {
        return Optional.ofNullable(common.get(CommonStatistics.SENDING_RATE));
    }

    @Override
    public List<Field<?>> fields() {
        return specific.present();
    }

    @Override
    public <T> Optional<T> get(Field<T> field) {
        return Optional.ofNullable(specific.get(field));
    }
}
