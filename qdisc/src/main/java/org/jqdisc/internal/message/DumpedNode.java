package org.jqdisc.internal.message;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Node;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.statistics.CommonStatistics;
import org.jqdisc.internal.statistics.DumpedStatistics;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Attributes;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** What qdiscs and classes have in common. It keeps the kernel's bytes, and decodes what is asked for. */
public abstract sealed class DumpedNode implements Node permits DumpedQdisc, DumpedClass {
    private final String device;
    private final Payload message;
    private final Attributes attributes;
    private final KindSpec kind;

    /** The message must be at least {@link Rtnl#HEADER_SIZE} long. */
    DumpedNode(String device, Payload message) {
        this.device = device;
        this.message = message;
        this.attributes = message.attributes(Rtnl.HEADER_SIZE);
        Attribute name = attributes.find(Rtnl.TCA_KIND);
        this.kind = Kinds.named(name == null ? "unknown" : name.payload().string());
    }

    @Override
    public String device() {
        return device;
    }

    @Override
    public int deviceIndex() {
        return message.s32(Rtnl.DEVICE_OFFSET);
    }

    @Override
    public KindSpec kind() {
        return kind;
    }

    @Override
    public Handle handle() {
        return Handle.ofBits(message.s32(Rtnl.HANDLE_OFFSET));
    }

    @Override
    public Handle parent() {
        return Handle.ofBits(message.s32(Rtnl.PARENT_OFFSET));
    }

    @Override
    public KindOptions options() {
        return KindOptions.decode(kind, this instanceof DumpedClass, attribute(Rtnl.TCA_OPTIONS));
    }

    /** The options as they came, by which nodes with the same ones can be told without decoding them. */
    public @Nullable Payload rawOptions() {
        return attribute(Rtnl.TCA_OPTIONS);
    }

    @Override
    public DumpedStatistics statistics() {
        return new DumpedStatistics(
                attribute(Rtnl.TCA_STATS2),
                attribute(Rtnl.TCA_XSTATS),
                this instanceof DumpedClass ? kind.classStatisticsSchema() : kind.statisticsSchema());
    }

    /** Whether an estimator measures its rate. The kernel does not report the estimator's times. */
    public boolean hasEstimator() {
        Payload nested = attribute(Rtnl.TCA_STATS2);
        return nested != null && nested.attributes().find(CommonStatistics.TCA_STATS_RATE_EST) != null;
    }

    @Override
    public String toString() {
        return "dev " + device + " parent " + parent() + " handle " + handle() + " " + options();
    }

    final int info() {
        return message.s32(Rtnl.INFO_OFFSET);
    }

    final @Nullable Payload attribute(int type) {
        Attribute attribute = attributes.find(type);
        return attribute == null ? null : attribute.payload();
    }
}
