package org.jqdisc.internal.declare;

import java.util.List;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.DeviceNames;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** The ways in which values commonly travel, other than as one integer. */
public final class Codecs {
    private Codecs() {}

    /** A device by its name, which ends in a NUL. */
    public static Codec<DeviceName> deviceName(AttributePath path) {
        return new NameCodec(path);
    }

    /** A list of integers that follow each other, from this slot on. At most {@code size} are read. */
    public static Codec<List<Long>> array(Slot first, int size) {
        return new ArrayCodec(first, size);
    }

    /** An address in one attribute, and its mask in another. Without the mask, all bits count. */
    public static Codec<MaskedBytes> valueAndMask(Address unit, AttributePath value, AttributePath mask) {
        return new MaskedCodec(unit.size(), value, mask);
    }

    private record NameCodec(AttributePath path) implements Codec<DeviceName> {
        @Override
        public List<AttributePath> paths() {
            return List.of(path);
        }

        @Override
        public void write(DeviceName device, Values all, OptionWriter out) {
            out.put(
                    path,
                    out.newWriter()
                            .bytes(DeviceNames.bytes(DeviceName.UNIT.word(device)))
                            .u8(0)
                            .toPayload());
        }

        @Override
        public @Nullable DeviceName read(OptionReader in, Values earlier) {
            Payload name = in.get(path);
            return name == null ? null : new DeviceName(name.deviceName(), 0);
        }
    }

    private record ArrayCodec(Slot first, int size) implements Codec<List<Long>> {
        @Override
        public List<AttributePath> paths() {
            return List.of(first.path());
        }

        @Override
        public void write(List<Long> numbers, Values all, OptionWriter out) {
            for (int i = 0; i < numbers.size(); i++) {
                out.put(first.inElement(i, first.width()), numbers.get(i));
            }
        }

        @Override
        public @Nullable List<Long> read(OptionReader in, Values earlier) {
            List<Long> numbers = in.getArray(first, first.width());
            return numbers.size() < size ? null : numbers.subList(0, size);
        }
    }

    private record MaskedCodec(int size, AttributePath value, AttributePath mask) implements Codec<MaskedBytes> {
        @Override
        public List<AttributePath> paths() {
            return List.of(value, mask);
        }

        @Override
        public void write(MaskedBytes bytes, Values all, OptionWriter out) {
            out.put(value, bytes.value());
            out.put(mask, bytes.mask());
        }

        @Override
        public @Nullable MaskedBytes read(OptionReader in, Values earlier) {
            if (in.peekAll(value).isEmpty()) {
                return null;
            }
            Payload bytes = in.get(value);
            Payload bits = in.get(mask);
            if (bytes == null || bytes.size() != size || (bits != null && bits.size() != size)) {
                in.reject(value);
                in.reject(mask);
                return null;
            }
            return bits == null
                    ? MaskedBytes.prefix(bytes.toByteArray(), size * Byte.SIZE)
                    : new MaskedBytes(bytes.toByteArray(), bits.toByteArray());
        }
    }
}
