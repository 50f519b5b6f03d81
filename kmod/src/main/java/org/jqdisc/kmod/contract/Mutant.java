package org.jqdisc.kmod.contract;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.jqdisc.kmod.source.COption;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;

/** The options of a qdisc as it dumped them, damaged at random, with a judgement of its own of what they now say. */
final class Mutant {
    private static final int HEADER = 4;
    private static final int BYTE_ORDER_FLAG = 0x4000;

    private final Random random;
    private final List<byte[]> attributes = new ArrayList<>();
    private final byte[] bytes;

    Mutant(Payload options, Random random) {
        this.random = random;
        for (Attribute attribute : options.attributes()) {
            if (attributes.isEmpty() || random.nextInt(3) == 0) {
                attributes.add(attribute(attribute.type(), attribute.payload().toByteArray()));
            }
        }
        for (int i = random.nextInt(2); i < 2; i++) {
            damage(random.nextInt(attributes.size()));
        }
        var joined = new PayloadWriter(LITTLE_ENDIAN);
        attributes.forEach(joined::bytes);
        int cut = random.nextInt(8) == 0 ? random.nextInt(joined.size()) : 0;
        bytes = joined.toPayload().slice(0, joined.size() - cut).toByteArray();
    }

    void writeTo(PayloadWriter nest) {
        nest.bytes(bytes);
    }

    /** Whether it is whole attributes, each of an option, of that option's size and in its range. */
    boolean isWellFormed(List<COption> options) {
        Map<Integer, COption> byNumber = new TreeMap<>();
        options.forEach(option -> byNumber.put(option.number(), option));
        ByteBuffer buffer = wrap(bytes);
        int at = 0;
        while (at + HEADER <= bytes.length) {
            int length = buffer.getChar(at);
            // The kernel ignores this flag, as it does for its own qdiscs.
            COption option = byNumber.get(buffer.getChar(at + 2) & ~BYTE_ORDER_FLAG);
            if (option == null || length != HEADER + option.slot().width() || at + length > bytes.length) {
                return false;
            }
            long value = wrap(Arrays.copyOf(Arrays.copyOfRange(bytes, at + HEADER, at + length), Long.BYTES))
                    .getLong();
            if (value < option.field().wireLeast() || value > option.field().wireGreatest()) {
                return false;
            }
            at += (length + 3) & ~3;
        }
        return at >= bytes.length;
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(bytes);
    }

    private void damage(int index) {
        byte[] old = attributes.get(index);
        ByteBuffer buffer = wrap(old);
        int type = buffer.getChar(2);
        switch (random.nextInt(9)) {
            case 0 -> buffer.putShort(0, (short) random.nextInt(20));
            case 1 -> buffer.putShort(0, (short) random.nextInt());
            case 2 -> buffer.putShort(2, (short) random.nextInt(40));
            case 3 -> buffer.putShort(2, (short) (type ^ random.nextInt(1, 4) * BYTE_ORDER_FLAG));
            case 4 -> attributes.set(index, attribute(type, noise(random.nextInt(13))));
            case 5 -> attributes.set(index, attribute(type | random.nextInt(2) * Attribute.NESTED, old));
            case 6 -> attributes.add(random.nextInt(attributes.size() + 1), old.clone());
            case 7 -> attributes.add(index, attribute(type, noise(old.length - HEADER)));
            default -> old[random.nextInt(old.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
        }
    }

    private byte[] noise(int length) {
        byte[] noise = new byte[length];
        random.nextBytes(noise);
        return noise;
    }

    private static byte[] attribute(int type, byte[] payload) {
        var writer = new PayloadWriter(LITTLE_ENDIAN);
        Requests.nest(type, nest -> nest.bytes(payload)).accept(writer);
        return writer.toPayload().toByteArray();
    }

    private static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    }
}
