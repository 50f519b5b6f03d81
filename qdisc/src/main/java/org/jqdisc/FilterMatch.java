package org.jqdisc;

import java.net.InetAddress;
import java.util.List;

/**
 * One 32-bit word that a u32 filter compares. As in tc, ports are looked for right after an IP header that has no
 * options or extensions.
 *
 * @param offset in bytes from the start of the network header; a multiple of 4
 * @param value what the word must be, with its first byte highest; bits outside the mask are cleared
 * @param mask the bits that count
 * @param fromNextHeader whether the offset counts from where the linking filter found the next header instead
 */
public record FilterMatch(int offset, int value, int mask, boolean fromNextHeader) {
    /** Checks the offset. */
    public FilterMatch {
        if (offset % Integer.BYTES != 0) {
            throw new IllegalArgumentException(
                    "32 bits cannot be matched at " + offset + "; use an offset that is a multiple of 4");
        }
        value &= mask;
    }

    /** Matches packets from this IPv4 or IPv6 network. */
    public static List<FilterMatch> source(InetAddress network, int prefixLength) {
        return Implementation.source(network, prefixLength);
    }

    /** Matches packets to this IPv4 or IPv6 network. */
    public static List<FilterMatch> destination(InetAddress network, int prefixLength) {
        return Implementation.destination(network, prefixLength);
    }

    /** Matches packets from this port; {@code protocol} is {@link FilterRequest#IPV4} or {@link FilterRequest#IPV6}. */
    public static List<FilterMatch> sourcePort(int protocol, int port) {
        return Implementation.port(protocol, "sport", port);
    }

    /** Matches packets to this port; {@code protocol} is {@link FilterRequest#IPV4} or {@link FilterRequest#IPV6}. */
    public static List<FilterMatch> destinationPort(int protocol, int port) {
        return Implementation.port(protocol, "dport", port);
    }
}
