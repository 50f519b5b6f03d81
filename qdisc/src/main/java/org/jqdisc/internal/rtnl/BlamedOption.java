package org.jqdisc.internal.rtnl;

import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.wire.Culprit;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;
import org.jspecify.annotations.Nullable;

/** Finds the option that the offset in a refusal points at. */
final class BlamedOption {
    private BlamedOption() {}

    /** The refusal with the name of that option, if it has one. {@code schema} is that of the request's options. */
    static NetlinkException named(NetlinkException refusal, Message request, @Nullable Schema schema) {
        if (refusal.offset() == NetlinkException.NO_OFFSET) {
            return refusal;
        }
        var culprit = new Culprit(request.payload(), refusal.offset() - Message.HEADER_BYTES);
        for (Attribute attribute : request.payload().attributes(Rtnl.HEADER_SIZE)) {
            String name = culprit.isIn(attribute.payload()) ? nameOf(attribute, culprit, schema) : null;
            if (name != null) {
                return refusal.blaming(name);
            }
        }
        return refusal;
    }

    private static @Nullable String nameOf(Attribute attribute, Culprit culprit, @Nullable Schema schema) {
        return switch (attribute.type()) {
            case Rtnl.TCA_OPTIONS -> schema == null ? null : schema.optionAt(culprit, attribute.payload());
            case Rtnl.TCA_RATE -> "estimator";
            case Rtnl.TCA_STAB -> "stab";
            case Rtnl.TCA_CHAIN -> "chain";
            case Rtnl.TCA_INGRESS_BLOCK -> "ingress_block";
            case Rtnl.TCA_EGRESS_BLOCK -> "egress_block";
            default -> null;
        };
    }
}
