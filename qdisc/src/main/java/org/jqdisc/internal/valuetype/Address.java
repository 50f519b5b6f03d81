package org.jqdisc.internal.valuetype;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;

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

    /** The version of IP that this word is written for. */
    public static Address ipOf(String word) {
        return word.indexOf(':') < 0 ? IPV4 : IPV6;
    }

    /** The sort of address that is as long as this one. */
    public static Address of(MaskedBytes address) {
        return address.size() == IPV4.size ? IPV4 : address.size() == MAC.size ? MAC : IPV6;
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
        if (this == IPV6) {
            return Ipv6Notation.word(bytes);
        }
        StringBuilder word = new StringBuilder();
        for (int at = 0; at < size; at++) {
            word.append(at == 0 ? "" : this == IPV4 ? "." : ":");
            word.append(this == IPV4 ? Integer.toString(bytes[at] & 0xFF) : Numbers.padded(bytes[at] & 0xFF, 2));
        }
        return word.toString();
    }

    private MaskedBytes parse(String word) {
        if (this != MAC && (word.equals("any") || word.equals("all") || word.equals("default"))) {
            return MaskedBytes.prefix(new byte[size], 0);
        }
        int slash = word.indexOf('/');
        try {
            byte[] value = bytes(slash < 0 ? word : word.substring(0, slash));
            return slash < 0 ? MaskedBytes.prefix(value, size * Byte.SIZE) : masked(value, word.substring(slash + 1));
        } catch (IllegalArgumentException e) {
            throw this == MAC ? e : malformed(word, e);
        }
    }

    /** As in tc, an IP network's mask has no gaps, and may be written as an IPv4 netmask. */
    private MaskedBytes masked(byte[] value, String mask) {
        if (this == MAC && mask.indexOf(':') >= 0) {
            return new MaskedBytes(value, bytes(mask));
        }
        if (this != MAC && mask.indexOf('.') >= 0) {
            byte[] netmask = IPV4.bytes(mask);
            return MaskedBytes.prefix(value, new MaskedBytes(netmask, netmask).prefixLength());
        }
        long length = Numbers.parse("length", this == MAC ? DECIMAL : NUMBER, Integer.MAX_VALUE, mask);
        return MaskedBytes.prefix(value, (int) length);
    }

    /** Reads the address alone. As in tc, bytes left out at the end of an IPv4 address are 0, so that 10/8 is a network. */
    byte[] bytes(String word) {
        if (this == IPV6) {
            return Ipv6Notation.bytes(word);
        }
        byte[] bytes = new byte[size];
        int count = 0;
        for (int start = 0; start <= word.length(); count++) {
            int separator = word.indexOf(this == MAC ? ':' : '.', start);
            boolean isLast = separator < 0;
            if (count == size - 1 ? !isLast : isLast && this == MAC) {
                throw malformed(word, null);
            }
            String part = word.substring(start, isLast ? word.length() : separator);
            bytes[count] = (byte)
                    (this == MAC
                            ? Numbers.parse("MAC address", HEXADECIMAL, 0xFF, part)
                            : Numbers.parse("byte", NUMBER, 0xFF, part));
            start += part.length() + 1;
        }
        return bytes;
    }

    private IllegalArgumentException malformed(String word, @Nullable Exception cause) {
        return new IllegalArgumentException(Printable.quote(word) + " is not " + description, cause);
    }
}
