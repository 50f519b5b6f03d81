package org.jqdisc.tests.action;

import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.tc.Wiretap;

/** Draws the words of actions from a seed. */
final class Draw {
    private static final boolean TC_IS_RECENT = isRecent();

    private final Random random = new Random(Long.getLong("jqdisc.seed", 1));
    private long lastIndex = 1000;

    /** Whether the tc in use is newer than 6.7, and so has all that jqdisc has. */
    static boolean tcIsRecent() {
        return TC_IS_RECENT;
    }

    static String join(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" "));
    }

    String oneOf(String... words) {
        return words[random.nextInt(words.length)];
    }

    /** The words half of the time. */
    String maybe(String words) {
        return random.nextBoolean() ? words : "";
    }

    String shuffled(String... parts) {
        List<String> all = Arrays.asList(parts.clone());
        Collections.shuffle(all, random);
        return join(all.toArray(String[]::new));
    }

    String several(int most, String separator, Supplier<String> one) {
        return Stream.generate(one).limit(between(1, most)).collect(Collectors.joining(separator));
    }

    /** Each end of the range comes one time in eight. */
    long between(long least, long greatest) {
        return switch (random.nextInt(8)) {
            case 0 -> least;
            case 1 -> greatest;
            default -> random.nextLong(least, greatest + 1);
        };
    }

    /** In decimal or in hexadecimal. */
    String number(long least, long greatest) {
        long number = between(least, greatest);
        return random.nextBoolean() ? Long.toString(number) : "0x" + Long.toHexString(number);
    }

    String u16() {
        return number(0, 0xFFFF);
    }

    String u32() {
        return number(0, 0xFFFFFFFFL);
    }

    String hex(long size) {
        return HexFormat.of().formatHex(bytes(size));
    }

    String mac() {
        return HexFormat.ofDelimiter(":").formatHex(bytes(6));
    }

    String ipv4() {
        return between(0, 255) + "." + between(0, 255) + "." + between(0, 255) + "." + between(0, 255);
    }

    String ipv6() {
        return "2001:db8:" + hex(2) + oneOf("::", ":0:0:1::", ":1:2:3:4:") + hex(2);
    }

    String plainVerdict() {
        return oneOf("pass", "ok", "drop", "shot", "pipe", "continue", "reclassify");
    }

    String verdict() {
        return oneOf(plainVerdict(), plainVerdict(), "trap", "jump " + between(1, 9), "goto chain " + between(1, 9));
    }

    /** One that no other action has, or nothing. */
    String index() {
        return maybe("index " + ++lastIndex);
    }

    /** What most actions may end in. */
    String ending() {
        return join(maybe(verdict()), index());
    }

    private byte[] bytes(long size) {
        byte[] bytes = new byte[(int) size];
        random.nextBytes(bytes);
        return bytes;
    }

    private static boolean isRecent() {
        try (var namespace = Namespace.create()) {
            return !Pattern.compile("iproute2-(5|6\\.[0-7])\\.")
                    .matcher(namespace.sh(Wiretap.TC + " -V"))
                    .find();
        }
    }
}
