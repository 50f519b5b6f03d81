package org.jqdisc.kmod.contract;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.function.Consumer;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.COption;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;

/** Netlink requests about one qdisc that no careful client would send, and their replies, both in hexadecimal. */
record Requests(Algorithm kind, int device, long parent, long handle) {
    static final int NEST = Rtnl.TCA_OPTIONS | Attribute.NESTED;

    private static final long ROOT = 0xffff_ffffL;

    /** With the handle 1:. */
    static Requests forRootOfLoopback(Algorithm kind) {
        return new Requests(kind, 1, ROOT, 0x1_0000);
    }

    static Requests forLeaf(Tree tree, long handle) {
        return new Requests(tree.kind(), tree.index(), tree.isRoot() ? ROOT : Rig.TO_CLASS, handle);
    }

    static Consumer<PayloadWriter> attribute(int type, int width, long value) {
        byte[] bytes = new PayloadWriter(LITTLE_ENDIAN).u64(value).toPayload().toByteArray();
        return nest(type, payload -> payload.bytes(Arrays.copyOf(bytes, width)));
    }

    static Consumer<PayloadWriter> attribute(COption option, long value) {
        return attribute(option.number(), option.slot().width(), value);
    }

    static Consumer<PayloadWriter> nest(int type, Consumer<PayloadWriter> contents) {
        return writer -> {
            int mark = writer.begin(type);
            contents.accept(writer);
            writer.end(mark);
        };
    }

    COption limit() {
        return COption.of(kind.kind()).stream()
                .filter(option -> option.name().equals("limit"))
                .findFirst()
                .orElseThrow();
    }

    /** Creates or changes the qdisc, with these attributes after its kind. */
    String set(int flags, Consumer<PayloadWriter> attributes) {
        return message(
                Rtnl.RTM_NEWQDISC,
                flags,
                nest(Rtnl.TCA_KIND, name -> name.string(kind.name())).andThen(attributes));
    }

    String get() {
        return message(Rtnl.RTM_GETQDISC, Flags.ECHO, nothing -> {});
    }

    static int errno(String reply) {
        return -payload(reply).s32(Message.HEADER_BYTES);
    }

    /** An attribute of the qdisc in the reply to {@link #get}. */
    static Payload found(String reply, int type) {
        Payload first = payload(reply).slice(0, payload(reply).s32(0));
        Attribute found =
                first.attributes(Message.HEADER_BYTES + Rtnl.HEADER_SIZE).find(type);
        Breach.require(found != null, "attribute " + type + " in a dump", reply);
        return Objects.requireNonNull(found).payload();
    }

    private String message(int type, int flags, Consumer<PayloadWriter> attributes) {
        var body = new PayloadWriter(LITTLE_ENDIAN);
        attributes.accept(body.u32(0).u32(device).u32(handle).u32(parent).u32(0));
        return hex(new Message(type, flags, body.toPayload()));
    }

    static String hex(Message message) {
        var flagged = new Message(message.type(), message.flags() | Flags.REQUEST | Flags.ACK, message.payload());
        return HexFormat.of()
                .formatHex(new org.jqdisc.netlink.Frame(0, flagged).encode().toByteArray());
    }

    static Payload payload(String hex) {
        return Payload.of(HexFormat.of().parseHex(hex), LITTLE_ENDIAN);
    }
}
