package org.jqdisc.internal.action;

import java.util.List;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.valuetype.SingleAddress;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** A {@link SingleAddress}, in the attribute that is meant for addresses of its size. */
record AddressCodec(List<Address> sorts, List<AttributePath> paths) implements Codec<MaskedBytes> {
    static AddressCodec mac(AttributePath path) {
        return new AddressCodec(List.of(Address.MAC), List.of(path));
    }

    static AddressCodec ip(AttributePath ipv4, AttributePath ipv6) {
        return new AddressCodec(List.of(Address.IPV4, Address.IPV6), List.of(ipv4, ipv6));
    }

    @Override
    public void write(MaskedBytes address, Values all, OptionWriter out) {
        out.put(
                paths.get(sorts.indexOf(Address.of(address))),
                out.newWriter().bytes(address.value()).toPayload());
    }

    @Override
    public @Nullable MaskedBytes read(OptionReader in, Values earlier) {
        for (int i = 0; i < paths.size(); i++) {
            Payload bytes = in.get(paths.get(i));
            if (bytes != null && bytes.size() == sorts.get(i).size()) {
                return SingleAddress.of(bytes.toByteArray());
            }
            if (bytes != null) {
                in.reject(paths.get(i));
            }
        }
        return null;
    }
}
