package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.SIGNED;

import java.nio.ByteBuffer;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;

/**
 * One change to 32 bits of a packet, which become {@code (old & kept) ^ value}.
 *
 * @param offset in bytes from the start of the header
 * @param adds whether the value is added to the bits that are not kept, rather than put there
 */
record PeditKey(PeditHeader header, int offset, boolean adds, int value, int kept, Indirection indirection) {
    private static final int IP_HEADER_SIZE = 20;

    // The members of struct tc_pedit_key.
    private static final int MASK = 0;
    private static final int VAL = 4;
    private static final int OFF = 8;
    private static final int AT = 12;
    private static final int OFFMASK = 16;
    private static final int SHIFT = 20;

    /** Adds to the offset the packet's byte at {@code at}, after it has been masked and shifted right. */
    record Indirection(long at, long mask, long shift) {
        static final Indirection NONE = new Indirection(0, 0, 0);

        boolean isNone() {
            return (at | mask | shift) == 0;
        }
    }

    static PeditKey read(PeditHeader header, boolean adds, Payload struct) {
        ByteBuffer inNetworkOrder = ByteBuffer.wrap(struct.toByteArray());
        return new PeditKey(
                header,
                struct.s32(OFF),
                adds,
                inNetworkOrder.getInt(VAL),
                inNetworkOrder.getInt(MASK),
                new Indirection(struct.u32(AT), struct.u32(OFFMASK), struct.u32(SHIFT)));
    }

    void write(AttributePath path, int start, OptionWriter out) {
        out.put(path.u32(start + SHIFT), indirection.shift);
        out.put(path.u32(start + OFFMASK), indirection.mask);
        out.put(path.u32(start + AT), indirection.at);
        out.put(path.u32(start + OFF).asSigned(), offset);
        out.put(path.u32(start + VAL).inNetworkOrder(), Integer.toUnsignedLong(value));
        out.put(path.u32(start + MASK).inNetworkOrder(), Integer.toUnsignedLong(kept));
    }

    /** Whether it flips the bits of its value, and keeps the rest. */
    boolean inverts() {
        return kept == -1 && value != 0 && !adds;
    }

    boolean needsExtendedForm() {
        return adds || (header != PeditHeader.NETWORK && header != PeditHeader.IP);
    }

    boolean liesBeyondIpHeader() {
        return header == PeditHeader.IP && offset >= IP_HEADER_SIZE;
    }

    /** The plain form carries no type of header, and the kernel shortens a shift to what 32 bits allow. */
    PeditKey asReported(boolean extended) {
        return new PeditKey(
                extended ? header : PeditHeader.NETWORK,
                offset,
                adds,
                value,
                kept,
                new Indirection(indirection.at, indirection.mask, Math.min(indirection.shift, Integer.SIZE - 1)));
    }

    /** tc leaves out the indirection, for which JSON has room. */
    void print(Output out) {
        boolean named = header != PeditHeader.NETWORK;
        out.openObject(null);
        out.word("htype", named ? "{}" : "", header.shownName());
        out.value("offset", named && offset >= 0 ? "+{}" : "{}", SIGNED, (long) offset);
        out.word("cmd", adds ? ": add " : ": val ", adds ? "add" : "set");
        out.text(Numbers.padded(Integer.toUnsignedLong(value), 8) + " mask "
                + Numbers.padded(Integer.toUnsignedLong(kept), 8));
        out.json("val", Integer.toHexString(value));
        out.json("mask", Integer.toHexString(kept));
        if (!indirection.isNone()) {
            out.json("at", indirection.at);
            out.json("offmask", Long.toHexString(indirection.mask));
            out.json("shift", indirection.shift);
        }
        out.closeObject();
    }
}
