package org.jqdisc.kmod.contract;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.jqdisc.model.Ecn;

/**
 * An Ethernet frame with TCP in it.
 *
 * @param segment the size to cut its payload into if it is an aggregate, or 0
 */
public record Frame(boolean ipv6, Ecn ecn, int vlanTags, int length, int segment) {
    static final int SIZE = 200;

    private static final int ETHERNET = 14;
    private static final int TCP = 20;

    public static Frame v4(Ecn ecn) {
        return new Frame(false, ecn, 0, SIZE, 0);
    }

    public static Frame v6(Ecn ecn) {
        return new Frame(true, ecn, 0, SIZE, 0);
    }

    public Frame tagged(int tags) {
        return new Frame(ipv6, ecn, tags, length, segment);
    }

    /** Under the length of its headers it is cut short. Over a page, only its Ethernet header is in linear memory. */
    public Frame sized(int bytes) {
        return new Frame(ipv6, ecn, vlanTags, bytes, segment);
    }

    /** An aggregate of segments of {@link #SIZE} bytes. */
    public Frame aggregate(int segments) {
        return new Frame(ipv6, ecn, vlanTags, headers() + segments * (SIZE - headers()), SIZE - headers());
    }

    int segments() {
        return segment == 0 ? 1 : (length - headers()) / segment;
    }

    public Frame marked() {
        return new Frame(ipv6, Ecn.CE, vlanTags, length, segment);
    }

    @SuppressWarnings("EnumOrdinal") // The constants are in the order of the codepoints.
    public String hex() {
        var frame = ByteBuffer.allocate(Math.max(length, headers()));
        frame.putShort((short) 0x0200).putInt(1).putShort((short) 0x0200).putInt(2);
        for (int i = 0; i < vlanTags; i++) {
            frame.putShort((short) 0x8100).putShort((short) (0x4001 + i));
        }
        frame.putShort((short) (ipv6 ? 0x86dd : 0x0800));
        int start = frame.position();
        if (ipv6) {
            frame.putInt(6 << 28 | ecn.ordinal() << 20).putShort((short) (length - start - 40));
            frame.put((byte) 6).put((byte) 64).position(start + 40);
        } else {
            frame.put((byte) 0x45).put((byte) ecn.ordinal()).putShort((short) (length - start));
            frame.putInt(0x4000).putInt(0x4006_0000).putInt(0xc000_0201).putInt(0xc000_0202);
            frame.putShort(start + 10, checksum(frame, start));
        }
        frame.put(frame.position() + 12, (byte) 0x50);
        return HexFormat.of().formatHex(Arrays.copyOf(frame.array(), length));
    }

    /** With the {@code virtio_net_hdr} that tells the kernel how to lay it out. */
    public String hexToSend() {
        var header = ByteBuffer.allocate(10).order(ByteOrder.LITTLE_ENDIAN);
        if (segment == 0) {
            header.putShort(2, (short) ETHERNET);
        } else {
            header.put((byte) 1).put((byte) (ipv6 ? 4 : 1)).putShort((short) headers());
            header.putShort((short) segment).putShort((short) (headers() - TCP)).putShort((short) 16);
        }
        return HexFormat.of().formatHex(header.array()) + hex();
    }

    private int headers() {
        return ETHERNET + 4 * vlanTags + (ipv6 ? 40 : 20) + TCP;
    }

    private static short checksum(ByteBuffer frame, int start) {
        int sum = 0;
        for (int i = 0; i < 20; i += 2) {
            sum += frame.getChar(start + i);
        }
        sum = (sum & 0xffff) + (sum >> 16);
        return (short) ~(sum + (sum >> 16));
    }
}
