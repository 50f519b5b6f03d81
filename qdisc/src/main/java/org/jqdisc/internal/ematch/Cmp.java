package org.jqdisc.internal.ematch;

import java.nio.ByteOrder;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/**
 * Compares a number in the packet with a constant. It travels as {@code struct tcf_em_cmp}.
 *
 * @param width in bytes
 * @param mask the bits that count, or 0 for all
 * @param swapsBytes tc's {@code trans}
 */
record Cmp(int width, int offset, int layer, long mask, boolean swapsBytes, int operator, long value)
        implements Ematch {
    private static final int STRUCT_BYTES = 12;
    private static final int TCF_EM_CMP_TRANS = 1;
    private static final BitFields HALVES = new BitFields(4, 4);

    static Cmp parse(Arguments arguments) {
        int width = arguments.width();
        int offset = -1;
        int layer = Arguments.USUAL_LAYER;
        long mask = 0;
        boolean swapsBytes = false;
        int operator = -1;
        long value = 0;
        while (true) {
            if (arguments.take("at")) {
                offset = (int) arguments.number("offset", Numbers.MAX_U16);
            } else if (arguments.take("layer")) {
                layer = arguments.layer();
            } else if (arguments.take("mask")) {
                mask = arguments.bits("mask");
            } else if (arguments.take("trans")) {
                swapsBytes = true;
            } else if (Arguments.OPERATORS.contains(arguments.peek().text())) {
                operator = arguments.oneOf(Arguments.OPERATORS);
                value = arguments.bits("value");
            } else if (offset < 0 || operator < 0) {
                throw arguments.lacking(offset < 0 ? "the offset" : "the comparison");
            } else {
                return new Cmp(width, offset, layer, mask, swapsBytes, operator, value);
            }
        }
    }

    static @Nullable Cmp decode(Payload data) {
        if (data.size() < STRUCT_BYTES) {
            return null;
        }
        ByteOrder order = data.order();
        int width = HALVES.first(data.u8(10), order);
        boolean swapsBytes = HALVES.second(data.u8(10), order) == TCF_EM_CMP_TRANS;
        int layer = HALVES.first(data.u8(11), order);
        int operator = HALVES.second(data.u8(11), order);
        boolean known = Integer.bitCount(width) == 1
                && width <= Integer.BYTES
                && layer < Arguments.LAYERS.size()
                && operator < Arguments.OPERATORS.size();
        return known ? new Cmp(width, data.u16(8), layer, data.u32(4), swapsBytes, operator, data.u32(0)) : null;
    }

    @Override
    public EmatchKind kind() {
        return EmatchKind.CMP;
    }

    @Override
    public void encode(PayloadWriter out) {
        out.u32(value).u32(mask).u16(offset);
        out.u8(HALVES.pack(width, swapsBytes ? TCF_EM_CMP_TRANS : 0, out.order()));
        out.u8(HALVES.pack(layer, operator, out.order()));
    }

    /** tc prints the value with a sign, but cannot read every such number. */
    @Override
    public String text() {
        return beforeValue() + (int) value;
    }

    @Override
    public String typed() {
        return beforeValue() + value;
    }

    @Override
    public void printJson(Output out) {
        out.json("align", "u" + width * Byte.SIZE);
        out.json("offset", offset);
        out.json("layer", layer);
        out.json("mask", mask);
        out.json("trans", swapsBytes);
        out.json("operator", Arguments.OPERATORS.get(operator));
        out.json("value", value);
    }

    private String beforeValue() {
        return "u" + width * Byte.SIZE + " at " + offset + " layer " + layer
                + (mask == 0 ? "" : " mask " + Numbers.hex(mask)) + (swapsBytes ? " trans " : " ")
                + Arguments.OPERATORS.get(operator) + " ";
    }
}
