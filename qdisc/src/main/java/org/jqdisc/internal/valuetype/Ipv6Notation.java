package org.jqdisc.internal.valuetype;

import java.util.Arrays;

/** An IPv6 address in text, as the C library reads and writes it. */
final class Ipv6Notation {
    private static final int BYTES = 16;
    private static final int GROUPS = 8;
    private static final int GROUP_DIGITS = 4;
    private static final int IPV4_BYTES = 4;
    private static final int GROUPS_BEFORE_IPV4 = 6;

    private Ipv6Notation() {}

    /** The first of the longest runs of zeros is left out, unless it is a single group. */
    static String word(byte[] address) {
        int gap = 0;
        int gapLength = 0;
        int zeros = 0;
        for (int i = 0; i < GROUPS; i++) {
            zeros = group(address, i) == 0 ? zeros + 1 : 0;
            if (zeros > gapLength) {
                gap = i + 1 - zeros;
                gapLength = zeros;
            }
        }
        boolean mapped = gapLength == GROUPS_BEFORE_IPV4 - 1 && group(address, gapLength) == Numbers.MAX_U16;
        if (gap == 0 && (mapped || gapLength == GROUPS_BEFORE_IPV4)) {
            return (mapped ? "::ffff:" : "::")
                    + Address.IPV4.word(Arrays.copyOfRange(address, BYTES - IPV4_BYTES, BYTES));
        }
        return gapLength < 2
                ? groups(address, 0, GROUPS)
                : groups(address, 0, gap) + "::" + groups(address, gap + gapLength, GROUPS);
    }

    /** Throws an {@link IllegalArgumentException} whose message is not for the user. */
    static byte[] bytes(String word) {
        int gap = word.indexOf("::");
        byte[] head = read(gap < 0 ? word : word.substring(0, gap), gap < 0);
        byte[] tail = read(gap < 0 ? "" : word.substring(gap + 2), true);
        require(gap < 0 ? head.length == BYTES : head.length + tail.length < BYTES);
        byte[] address = Arrays.copyOf(head, BYTES);
        System.arraycopy(tail, 0, address, BYTES - tail.length, tail.length);
        return address;
    }

    private static byte[] read(String groups, boolean endsAddress) {
        byte[] bytes = new byte[BYTES];
        int size = 0;
        for (int start = 0; start <= groups.length() && !groups.isEmpty(); ) {
            int colon = groups.indexOf(':', start);
            String group = groups.substring(start, colon < 0 ? groups.length() : colon);
            start += group.length() + 1;
            boolean isIpv4 = endsAddress && colon < 0 && group.indexOf('.') >= 0;
            byte[] more = isIpv4 ? ipv4(group) : hexadecimal(group);
            require(size + more.length <= BYTES);
            System.arraycopy(more, 0, bytes, size, more.length);
            size += more.length;
        }
        return Arrays.copyOf(bytes, size);
    }

    private static byte[] hexadecimal(String group) {
        require(!group.isEmpty() && group.length() <= GROUP_DIGITS && Character.digit(group.charAt(0), 16) >= 0);
        int number = Integer.parseInt(group, 16);
        return new byte[] {(byte) (number >> Byte.SIZE), (byte) number};
    }

    /** Here an IPv4 address has only its usual form: four decimal numbers. */
    private static byte[] ipv4(String word) {
        byte[] bytes = Address.IPV4.bytes(word);
        require(Address.IPV4.word(bytes).equals(word));
        return bytes;
    }

    private static String groups(byte[] address, int from, int to) {
        StringBuilder text = new StringBuilder();
        for (int i = from; i < to; i++) {
            text.append(i == from ? "" : ":").append(Integer.toHexString(group(address, i)));
        }
        return text.toString();
    }

    private static int group(byte[] address, int index) {
        return (address[2 * index] & 0xFF) << Byte.SIZE | (address[2 * index + 1] & 0xFF);
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new IllegalArgumentException("not an IPv6 address");
        }
    }
}
