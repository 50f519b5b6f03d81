package org.jqdisc.internal.valuetype;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** An address, or with {@code /LENGTH} or {@code /MASK} a set of them. Reading one asks no DNS. */
public enum Address implements Unit<MaskedBytes> {
    IPV4(4, "an IPv4 network; use one such as 192.0.2.0/24"),
    IPV6(16, "an IPv6 network; use one such as 2001:db8::/32"),
    MAC(6, "a MAC address; use one such as 02:00:5e:10:00:01");

    private final int size;
    private final String description;

    Address(int size, String description) {
        this.size = size;
        this.description = description;
    }

    /** In bytes. */
    public int size() {
        return size;
    }

    @Override
    public String placeholder() {
        return "ADDRESS[/LENGTH]";
    }

    @Override
    public MaskedBytes read(Words words) {
        return parse(words.argument(this == MAC ? "a MAC address" : "an address"));
    }

    @Override
    public List<String> write(MaskedBytes address) {
        int length = address.prefixLength();
        String mask = length < 0 ? word(address.mask()) : Integer.toString(length);
        return List.of(word(address.value()) + (length == size * Byte.SIZE ? "" : "/" + mask));
    }

    /** The address alone. */
    public String word(byte[] bytes) {
        StringBuilder word = new StringBuilder();
        for (int at = 0; at < size; at += this == IPV6 ? 2 : 1) {
            word.append(at == 0 ? "" : this == IPV4 ? "." : ":");
            word.append(
                    switch (this) {
                        case IPV4 -> Integer.toString(bytes[at] & 0xFF);
                        case IPV6 -> Integer.toHexString(ByteBuffer.wrap(bytes).getChar(at));
                        case MAC -> HexFormat.of().toHexDigits(bytes[at]);
                    });
        }
        return word.toString();
    }

    private MaskedBytes parse(String word) {
        if (this != MAC && List.of("any", "all", "default").contains(word)) {
            return MaskedBytes.prefix(new byte[size], 0);
        }
        int slash = word.indexOf('/');
        if (this == MAC && word.substring(0, slash < 0 ? word.length() : slash).split(":", -1).length != size) {
            throw malformed(word, null);
        }
        try {
            byte[] value = bytes(slash < 0 ? word : word.substring(0, slash));
            return slash < 0 ? MaskedBytes.prefix(value, size * Byte.SIZE) : masked(value, word.substring(slash + 1));
        } catch (IllegalArgumentException e) {
            throw this == MAC ? e : malformed(word, e);
        } catch (UnknownHostException e) {
            throw malformed(word, e);
        }
    }

    /** As in tc, an IP network's mask has no gaps, and may be written as an IPv4 netmask. */
    private MaskedBytes masked(byte[] value, String mask) throws UnknownHostException {
        if (this == MAC && mask.contains(":")) {
            return new MaskedBytes(value, bytes(mask));
        }
        if (this != MAC && mask.contains(".")) {
            byte[] netmask = IPV4.bytes(mask);
            return MaskedBytes.prefix(value, new MaskedBytes(netmask, netmask).prefixLength());
        }
        return MaskedBytes.prefix(value, (int) Numbers.parse("length", NUMBER, Integer.MAX_VALUE, mask));
    }

    /** As in tc, bytes left out at the end of an IPv4 address are 0, so that 10/8 is a network. */
    private byte[] bytes(String word) throws UnknownHostException {
        if (this == IPV6) {
            return ipv6(word);
        }
        String[] parts = this == MAC ? word.split(":", -1) : word.split("\\.", -1);
        Numbers.within("bytes", parts.length, this == MAC ? size : 1, size);
        byte[] bytes = new byte[size];
        for (int i = 0; i < parts.length; i++) {
            bytes[i] = (byte) Numbers.parse(
                    this == MAC ? "MAC address" : "byte", this == MAC ? HEXADECIMAL : NUMBER, 0xFF, parts[i]);
        }
        return bytes;
    }

    /** In brackets, Java takes a literal alone. It gives an IPv4-mapped one back as IPv4. */
    private static byte[] ipv6(String word) throws UnknownHostException {
        if (!word.contains(":") || word.contains("%")) {
            throw new UnknownHostException(word);
        }
        byte[] address = InetAddress.getByName("[" + word + "]").getAddress();
        return address.length == IPV6.size
                ? address
                : ByteBuffer.allocate(IPV6.size)
                        .putLong(0)
                        .putInt(0xFFFF)
                        .put(address)
                        .array();
    }

    private IllegalArgumentException malformed(String word, @Nullable Exception cause) {
        return new IllegalArgumentException(Printable.quote(word) + " is not " + description, cause);
    }
}
