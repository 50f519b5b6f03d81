package org.jqdisc.internal.message;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.Optional;
import java.util.OptionalLong;
import org.jqdisc.Qdisc;
import org.jqdisc.SizeTable;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Handle;

/** The payload of an {@code RTM_NEWQDISC} or {@code RTM_DELQDISC} message. */
public final class DumpedQdisc extends DumpedNode implements Qdisc {
    public DumpedQdisc(String device, Payload message) {
        super(device, message);
    }

    /** A qdisc's handle is a major number alone, whatever else was sent. */
    @Override
    public Handle handle() {
        return Handle.of(super.handle().major(), 0);
    }

    /** How many users the qdisc has in the kernel. */
    public long references() {
        return Integer.toUnsignedLong(info());
    }

    @Override
    public boolean isOffloaded() {
        Payload flag = attribute(Rtnl.TCA_HW_OFFLOAD);
        return flag != null && flag.size() > 0 && flag.u8(0) != 0;
    }

    @Override
    public OptionalLong ingressBlock() {
        return block(Rtnl.TCA_INGRESS_BLOCK);
    }

    @Override
    public OptionalLong egressBlock() {
        return block(Rtnl.TCA_EGRESS_BLOCK);
    }

    @Override
    public Optional<SizeTable> sizeTable() {
        Payload table = attribute(Rtnl.TCA_STAB);
        return Optional.ofNullable(table == null ? null : SizeTables.read(table));
    }

    private OptionalLong block(int type) {
        Payload block = attribute(type);
        boolean present = block != null && block.size() >= Integer.BYTES && block.u32(0) != 0;
        return block != null && present ? OptionalLong.of(block.u32(0)) : OptionalLong.empty();
    }
}
