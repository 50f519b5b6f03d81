package org.jqdisc.internal.ematch;

import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Attributes;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** Compares what the kernel knows about a packet, such as its mark or its device, with a constant or with another such fact. */
record Meta(MetaOperand left, int operator, MetaOperand right) implements Ematch {
    private static final int TCA_EM_META_HDR = 1;
    private static final int TCA_EM_META_LVALUE = 2;
    private static final int TCA_EM_META_RVALUE = 3;

    /** The header is a {@code struct tcf_meta_val} for each side. */
    private static final int SIDE_BYTES = 4;

    private static final int TCF_META_TYPE_INT = 1 << 12;
    private static final int TCF_META_ID_MASK = 0x7FF;

    static Meta parse(Arguments arguments) {
        MetaOperand left = MetaOperand.parse(arguments);
        int operator = arguments.oneOf(Arguments.OPERATORS);
        MetaOperand right = MetaOperand.parse(arguments);
        if (left.string() == null && right.string() == null) {
            return new Meta(left, operator, right);
        }
        // tc can send a string only on the left, and a saved file is for tc too.
        Meta match =
                left.string() != null ? new Meta(left, operator, right) : new Meta(right, mirrored(operator), left);
        if (!match.right.isDevice() || match.right.number() != 0) {
            throw new IllegalArgumentException(
                    "a string can be compared only with dev or sk_bind_if, and without a mask; use a number");
        }
        return match;
    }

    static @Nullable Meta decode(Payload data) {
        Attributes attributes = data.attributes();
        Payload header = valueOf(attributes.find(TCA_EM_META_HDR));
        if (header == null || header.size() < 2 * SIDE_BYTES || header.u8(3) >= Arguments.OPERATORS.size()) {
            return null;
        }
        MetaOperand left = side(header, valueOf(attributes.find(TCA_EM_META_LVALUE)));
        MetaOperand right = side(header.slice(SIDE_BYTES), valueOf(attributes.find(TCA_EM_META_RVALUE)));
        if (left == null || right == null || right.string() != null || (left.string() != null && !right.isDevice())) {
            return null;
        }
        return new Meta(left, header.u8(3), right);
    }

    @Override
    public EmatchKind kind() {
        return EmatchKind.META;
    }

    @Override
    public void encode(PayloadWriter out) {
        ByteString string = left.string();
        int type = string == null ? TCF_META_TYPE_INT : 0;
        int mark = out.begin(TCA_EM_META_HDR);
        out.u16(type | left.id()).u8(left.shift()).u8(operator);
        out.u16(type | right.id()).u8(right.shift()).u8(0).end(mark);
        mark = out.begin(TCA_EM_META_LVALUE);
        if (string != null) {
            out.bytes(string.toByteArray()).end(mark);
            return;
        }
        out.u32(left.number()).end(mark);
        mark = out.begin(TCA_EM_META_RVALUE);
        out.u32(right.number()).end(mark);
    }

    @Override
    public String text() {
        return left.text() + " " + Arguments.OPERATORS.get(operator) + " " + right.text();
    }

    @Override
    public String typed() {
        return left.typed() + " " + Arguments.OPERATORS.get(operator) + " " + right.typed();
    }

    @Override
    public void printJson(Output out) {
        left.printJson("left", out);
        out.json("operator", Arguments.OPERATORS.get(operator));
        right.printJson("right", out);
    }

    private static @Nullable MetaOperand side(Payload header, @Nullable Payload value) {
        int kind = header.u16(0);
        return MetaOperand.decode(kind & TCF_META_ID_MASK, header.u8(2), (kind & TCF_META_TYPE_INT) != 0, value);
    }

    private static @Nullable Payload valueOf(@Nullable Attribute attribute) {
        return attribute == null ? null : attribute.payload();
    }

    private static int mirrored(int operator) {
        return List.of("eq", "lt", "gt").indexOf(Arguments.OPERATORS.get(operator));
    }
}
