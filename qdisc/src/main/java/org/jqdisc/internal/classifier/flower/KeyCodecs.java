package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Codecs;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/** The ways in which flower's keys travel. Most keys are absent from any filter, so each looks for that first. */
final class KeyCodecs {
    private KeyCodecs() {}

    /** A number and its mask, neither of which has a bit outside {@code allBits}. Without the mask, all bits count. */
    static Codec<Masked> number(Slot value, Slot mask, long allBits, boolean sendsFullMask) {
        return new NumberCodec(value, mask, allBits, sendsFullMask);
    }

    static Codec<MaskedBytes> address(Address sort, int value, int mask) {
        return Codecs.valueAndMask(sort, attribute(value), attribute(mask));
    }

    /** An IP address, for each of whose versions there are other attributes. */
    static Codec<MaskedBytes> ipAddress(int ipv4, int ipv4Mask, int ipv6, int ipv6Mask) {
        return new IpAddressCodec(address(Address.IPV4, ipv4, ipv4Mask), address(Address.IPV6, ipv6, ipv6Mask));
    }

    /** A key whose attributes depend on the IP protocol, which has been checked to be one of these. */
    static <T> Codec<T> byProtocol(Field<Long> protocol, Map<Long, Codec<T>> codecs) {
        return new ProtocolCodec<>(protocol, codecs);
    }

    static boolean isAbsent(AttributePath path, OptionReader in) {
        return in.attributes().find(path.type()) == null;
    }

    private record NumberCodec(Slot value, Slot mask, long allBits, boolean sendsFullMask) implements Codec<Masked> {
        @Override
        public List<AttributePath> paths() {
            return List.of(value.path(), mask.path());
        }

        @Override
        public void write(Masked key, Values all, OptionWriter out) {
            out.put(value, key.value());
            if (sendsFullMask || key.mask() != allBits) {
                out.put(mask, key.mask());
            }
        }

        @Override
        public @Nullable Masked read(OptionReader in, Values earlier) {
            if (isAbsent(value.path(), in)) {
                return null;
            }
            Long number = in.get(value);
            Long bits = isAbsent(mask.path(), in) ? Long.valueOf(allBits) : in.get(mask);
            if (number == null || bits == null || ((number | bits) & ~allBits) != 0) {
                in.reject(value.path());
                return null;
            }
            return new Masked(number, bits);
        }
    }

    private record IpAddressCodec(Codec<MaskedBytes> ipv4, Codec<MaskedBytes> ipv6) implements Codec<MaskedBytes> {
        @Override
        public List<AttributePath> paths() {
            List<AttributePath> paths = new ArrayList<>(ipv4.paths());
            paths.addAll(ipv6.paths());
            return paths;
        }

        @Override
        public void write(MaskedBytes address, Values all, OptionWriter out) {
            (Address.of(address) == Address.IPV4 ? ipv4 : ipv6).write(address, all, out);
        }

        @Override
        public @Nullable MaskedBytes read(OptionReader in, Values earlier) {
            MaskedBytes address = ipv4.read(in, earlier);
            return address != null ? address : ipv6.read(in, earlier);
        }
    }

    private record ProtocolCodec<T>(Field<Long> protocol, Map<Long, Codec<T>> codecs) implements Codec<T> {
        @Override
        public List<AttributePath> paths() {
            List<AttributePath> paths = new ArrayList<>();
            for (Codec<T> codec : codecs.values()) {
                paths.addAll(codec.paths());
            }
            return paths;
        }

        @Override
        public void write(T value, Values all, OptionWriter out) {
            Objects.requireNonNull(codecs.get(all.require(protocol))).write(value, all, out);
        }

        @Override
        public @Nullable T read(OptionReader in, Values earlier) {
            Codec<T> codec = codecs.get(earlier.get(protocol, Layers.UNKNOWN));
            return codec == null ? null : codec.read(in, earlier);
        }
    }
}
