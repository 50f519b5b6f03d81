package org.jqdisc.internal.filter;

import static org.jqdisc.internal.measure.Count.NUMBER;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.FilterMatch;
import org.jqdisc.internal.text.Words;

/** An IPv4 or IPv6 network, as the words that u32 compares. */
public final class Prefix {
    private static final int IPV4_BYTES = 4;
    private static final int IPV6_BYTES = 16;
    private static final int IPV4_SOURCE = 12;
    private static final int IPV6_SOURCE = 8;

    private final byte[] address;
    private final int length;

    public Prefix(byte[] address, int length) {
        this.address = address.clone();
        this.length = (int) Numbers.within("prefix length", length, 0, (long) address.length * Byte.SIZE);
    }

    /** Takes {@code ADDRESS[/LENGTH]}, an IPv4 address and netmask, or a word for every address. It asks no DNS. */
    static Prefix parse(String word, boolean ipv6) {
        if (List.of("any", "all", "default").contains(word)) {
            return new Prefix(new byte[ipv6 ? IPV6_BYTES : IPV4_BYTES], 0);
        }
        int slash = word.indexOf('/');
        String host = slash < 0 ? word : word.substring(0, slash);
        try {
            byte[] address = ipv6 ? ipv6(host) : ipv4(host);
            return new Prefix(address, slash < 0 ? address.length * Byte.SIZE : length(word.substring(slash + 1)));
        } catch (IllegalArgumentException | UnknownHostException e) {
            throw new IllegalArgumentException(
                    Words.quote(word) + " is not an " + (ipv6 ? "IPv6" : "IPv4") + " network; use one such as "
                            + (ipv6 ? "2001:db8::/32" : "192.0.2.0/24"),
                    e);
        }
    }

    /** The length of the prefix that this mask covers, or -1 if it has gaps. */
    static int lengthOf(int mask) {
        int length = Integer.bitCount(mask);
        return mask == maskOf(length) ? length : -1;
    }

    static String dotted(int address) {
        return (address >>> 24) + "." + (address >>> 16 & 0xFF) + "." + (address >>> 8 & 0xFF) + "." + (address & 0xFF);
    }

    public List<FilterMatch> asSource() {
        return at(sourceOffset(), false);
    }

    public List<FilterMatch> asDestination() {
        return at(sourceOffset() + address.length, false);
    }

    /** As in tc, the whole of IPv4 is one word with an empty mask, and the whole of IPv6 is no word at all. */
    List<FilterMatch> at(int offset, boolean fromNextHeader) {
        List<FilterMatch> matches = new ArrayList<>();
        int bits = address.length == IPV4_BYTES ? Integer.SIZE : length;
        for (int done = 0; done < bits; done += Integer.SIZE) {
            int at = done / Byte.SIZE;
            int mask = maskOf(Math.min(length - done, Integer.SIZE));
            matches.add(new FilterMatch(offset + at, ByteBuffer.wrap(address).getInt(at), mask, fromNextHeader));
        }
        return List.copyOf(matches);
    }

    private int sourceOffset() {
        return address.length == IPV4_BYTES ? IPV4_SOURCE : IPV6_SOURCE;
    }

    private static int maskOf(int length) {
        return length == 0 ? 0 : -1 << (Integer.SIZE - length);
    }

    private static int length(String word) {
        return word.contains(".")
                ? lengthOf(ByteBuffer.wrap(ipv4(word)).getInt())
                : (int) Numbers.parse("length", NUMBER, Integer.MAX_VALUE, word);
    }

    /** As in tc, bytes left out at the end are 0, so that 10/8 is a network. */
    private static byte[] ipv4(String host) {
        String[] parts = host.split("\\.", -1);
        byte[] address = new byte[IPV4_BYTES];
        Numbers.within("bytes", parts.length, 1, IPV4_BYTES);
        for (int i = 0; i < parts.length; i++) {
            address[i] = (byte) Numbers.parse("byte", NUMBER, 0xFF, parts[i]);
        }
        return address;
    }

    /** In brackets, Java takes a literal alone. It gives an IPv4-mapped one back as IPv4. */
    private static byte[] ipv6(String host) throws UnknownHostException {
        if (!host.contains(":") || host.contains("%")) {
            throw new UnknownHostException(host);
        }
        byte[] address = InetAddress.getByName("[" + host + "]").getAddress();
        return address.length == IPV6_BYTES
                ? address
                : ByteBuffer.allocate(IPV6_BYTES)
                        .putLong(0)
                        .putInt(0xFFFF)
                        .put(address)
                        .array();
    }
}
