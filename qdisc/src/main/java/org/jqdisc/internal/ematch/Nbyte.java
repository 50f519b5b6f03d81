package org.jqdisc.internal.ematch;

import java.nio.ByteOrder;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** Looks for a run of bytes at one offset. They follow a {@code struct tcf_em_nbyte}. */
record Nbyte(ByteString needle, int offset, int layer) implements Ematch {
    private static final int STRUCT_BYTES = 4;
    private static final int MAX_BYTES = 0xFFF;
    private static final BitFields LENGTH_AND_LAYER = new BitFields(12, 4);

    static Nbyte parse(Arguments arguments) {
        ByteString needle = arguments.next("the text").bytes();
        Numbers.within("length", needle.size(), 1, MAX_BYTES);
        int offset = -1;
        int layer = Arguments.USUAL_LAYER;
        while (true) {
            if (arguments.take("at")) {
                offset = (int) arguments.number("offset", Numbers.MAX_U16);
            } else if (arguments.take("layer")) {
                layer = arguments.layer();
            } else if (offset < 0) {
                throw arguments.lacking("the offset");
            } else {
                return new Nbyte(needle, offset, layer);
            }
        }
    }

    static @Nullable Nbyte decode(Payload data) {
        if (data.size() < STRUCT_BYTES) {
            return null;
        }
        int length = LENGTH_AND_LAYER.first(data.u16(2), data.order());
        int layer = LENGTH_AND_LAYER.second(data.u16(2), data.order());
        if (length == 0 || length > data.size() - STRUCT_BYTES || layer >= Arguments.LAYERS.size()) {
            return null;
        }
        return new Nbyte(ByteString.of(data.slice(STRUCT_BYTES, length).toByteArray()), data.u16(0), layer);
    }

    @Override
    public EmatchKind kind() {
        return EmatchKind.NBYTE;
    }

    @Override
    public void encode(PayloadWriter out) {
        out.u16(offset).u16(LENGTH_AND_LAYER.pack(needle.size(), layer, out.order()));
        out.bytes(needle.toByteArray());
    }

    @Override
    public String text() {
        return needle.dump() + position();
    }

    @Override
    public String typed() {
        return needle.typed() + position();
    }

    @Override
    public void printJson(Output out) {
        out.json("bytes", Payload.of(needle.toByteArray(), ByteOrder.BIG_ENDIAN).hex());
        out.json("offset", offset);
        out.json("layer", layer);
    }

    private String position() {
        return " at " + offset + " layer " + layer;
    }
}
