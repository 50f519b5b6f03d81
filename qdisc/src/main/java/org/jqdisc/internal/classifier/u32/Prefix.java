package org.jqdisc.internal.classifier.u32;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.FilterMatch;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.MaskedBytes;

/** An IPv4 or IPv6 network, as the words that u32 compares. */
public record Prefix(MaskedBytes network) {
    private static final int IPV4_SOURCE = 12;
    private static final int IPV6_SOURCE = 8;

    /** The length of the prefix that this mask covers, or -1 if it has gaps. */
    static int lengthOf(int mask) {
        return new MaskedBytes(bytesOf(mask), bytesOf(mask)).prefixLength();
    }

    static byte[] bytesOf(int word) {
        return ByteBuffer.allocate(Integer.BYTES).putInt(word).array();
    }

    public List<FilterMatch> asSource() {
        return at(sourceOffset(), false);
    }

    public List<FilterMatch> asDestination() {
        return at(sourceOffset() + network.value().length, false);
    }

    /** As in tc, the whole of IPv4 is one word with an empty mask, and the whole of IPv6 is no word at all. */
    List<FilterMatch> at(int offset, boolean fromNextHeader) {
        ByteBuffer value = ByteBuffer.wrap(network.value());
        ByteBuffer mask = ByteBuffer.wrap(network.mask());
        List<FilterMatch> matches = new ArrayList<>();
        for (int at = 0; at < value.capacity() && (isIpv4() || mask.getInt(at) != 0); at += Integer.BYTES) {
            matches.add(new FilterMatch(offset + at, value.getInt(at), mask.getInt(at), fromNextHeader));
        }
        return List.copyOf(matches);
    }

    private int sourceOffset() {
        return isIpv4() ? IPV4_SOURCE : IPV6_SOURCE;
    }

    private boolean isIpv4() {
        return network.value().length == Address.IPV4.size();
    }
}
