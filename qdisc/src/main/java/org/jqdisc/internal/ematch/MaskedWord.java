package org.jqdisc.internal.ematch;

import static org.jqdisc.internal.valuetype.Count.SIGNED;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jqdisc.FilterMatch;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** The match {@code u32}, which compares one 32-bit word as the filter of that name does. It is a {@code struct tc_u32_key}. */
record MaskedWord(FilterMatch key) implements Ematch {
    private static final int STRUCT_BYTES = 16;
    private static final String NEXT_HEADER = "nexthdr+";

    static MaskedWord parse(Arguments arguments) {
        int width = arguments.width();
        long greatest = (1L << (width * Byte.SIZE)) - 1;
        long value = arguments.number("value", greatest);
        long mask = arguments.number("mask", greatest);
        arguments.oneOf(List.of("at"));
        boolean fromNextHeader = arguments.peek().text().startsWith(NEXT_HEADER);
        arguments.take(NEXT_HEADER);
        String word = arguments.next("the offset").text().replace(NEXT_HEADER, "");
        int offset = (int) Numbers.parse("offset", SIGNED, Integer.MAX_VALUE, word);
        if (offset % width != 0) {
            throw new IllegalArgumentException("u" + width * Byte.SIZE + " cannot be matched at " + offset
                    + "; use an offset that is a multiple of " + width + ", or use cmp");
        }
        int within = Math.floorMod(offset, Integer.BYTES);
        int shift = (Integer.BYTES - width - within) * Byte.SIZE;
        return new MaskedWord(
                new FilterMatch(offset - within, (int) (value << shift), (int) (mask << shift), fromNextHeader));
    }

    static @Nullable MaskedWord decode(Payload data) {
        if (data.size() < STRUCT_BYTES || data.s32(8) % Integer.BYTES != 0) {
            return null;
        }
        ByteBuffer inNetworkOrder = ByteBuffer.wrap(data.toByteArray());
        return new MaskedWord(
                new FilterMatch(data.s32(8), inNetworkOrder.getInt(4), inNetworkOrder.getInt(0), data.s32(12) != 0));
    }

    @Override
    public EmatchKind kind() {
        return EmatchKind.U32;
    }

    @Override
    public void encode(PayloadWriter out) {
        out.bytes(new PayloadWriter(ByteOrder.BIG_ENDIAN)
                .u32(key.mask())
                .u32(key.value())
                .toPayload());
        out.u32(key.offset()).u32(key.fromNextHeader() ? -1 : 0);
    }

    @Override
    public String text() {
        return digits(key.value()) + "/" + digits(key.mask()) + position();
    }

    @Override
    public String typed() {
        return "u32 0x" + digits(key.value()) + " 0x" + digits(key.mask()) + position();
    }

    @Override
    public void printJson(Output out) {
        out.json("value", Integer.toUnsignedLong(key.value()));
        out.json("mask", Integer.toUnsignedLong(key.mask()));
        out.json("offset", key.offset());
        out.json("nexthdr", key.fromNextHeader());
    }

    private String position() {
        return " at " + (key.fromNextHeader() ? NEXT_HEADER : "") + key.offset();
    }

    private static String digits(int word) {
        return Numbers.padded(Integer.toUnsignedLong(word), 8);
    }
}
