package org.jqdisc.tests.tc;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws filter commands for a device with htb 1: and clsact. {@code -Djqdisc.seed} changes the draw. */
final class FilterCases {
    /** Every parent that a case may name. */
    static final List<String> PLACES = List.of("parent 1:", "parent 1:1", "ingress", "egress");

    private final Random random = new Random(Long.getLong("jqdisc.seed", 1));
    private final String device;
    private final String target;

    /** With a {@code target}, some cases mirror or redirect to that device. */
    FilterCases(String device, String target) {
        this.device = device;
        this.target = target;
    }

    /** Each has a priority of its own. Options come in the order in which jqdisc sends them, as tc keeps theirs. */
    List<String> draw(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(priority -> "filter " + oneOf("add", "replace") + " dev " + device + " "
                        + PLACES.get(random.nextInt(PLACES.size())) + " " + oneOf("prio ", "pref ") + priority
                        + maybe(() -> " protocol " + oneOf("ip", "ip", "ipv6", "all", "arp", "802.1q", "0x88b5"))
                        + rarely(() -> " chain " + random.nextInt(3)) + rule())
                .toList();
    }

    private String rule() {
        return switch (random.nextInt(7)) {
            case 0 ->
                " handle " + number(1, 1L << 32) + maybe(() -> "/" + number(1, 1L << 32)) + " fw" + classId()
                        + rarely(() -> " indev " + device) + actions();
            case 1 ->
                maybe(() -> " handle " + number(1, 1000)) + " matchall" + rarely(() -> " skip_hw") + classId()
                        + actions();
            case 2 -> maybe(() -> " handle " + number(1, 1000)) + " basic" + classId() + actions();
            default -> u32();
        };
    }

    private String u32() {
        return rarely(() -> " handle ::" + Integer.toHexString(random.nextInt(1, 0x1000))) + " u32"
                + rarely(() -> " match mark " + number(0, 256) + " 0xfff") + " match " + address() + " match " + field()
                + maybe(() -> " match " + raw()) + rarely(() -> " skip_hw") + maybe(this::classId)
                + rarely(() ->
                        " offset " + oneOf("at 0 mask 0f00 shift 6", "plus 20 eat", "plus 4 at 2 mask ff shift 1"))
                + rarely(() -> " hashkey mask 0x000000ff at " + 4 * random.nextInt(5))
                + rarely(() -> " indev " + device) + actions();
    }

    private String address() {
        String side = oneOf("src ", "dst ");
        return switch (random.nextInt(6)) {
            case 0 -> "ip " + side + oneOf("any", "10/8", "192.168.1.0/255.255.255.0", "192.0.2.1");
            case 1 -> "ether " + side + "02:00:5e:10:0:" + Integer.toHexString(random.nextInt(256));
            case 2 -> "ip6 dst " + oneOf("::/0", "::1", "::ffff:192.0.2.1/120");
            case 3 -> "ip6 dst 2001:db8:" + Integer.toHexString(random.nextInt(65_536)) + "::7/" + random.nextInt(129);
            default ->
                "ip " + side + "10." + random.nextInt(256) + ".3." + random.nextInt(256) + "/" + random.nextInt(33);
        };
    }

    private String field() {
        return switch (random.nextInt(4)) {
            case 0 ->
                oneOf("ip sport ", "ip dport ", "ip6 sport ", "ip6 dport ", "tcp src ", "udp dst ")
                        + number(0, 65_536)
                        + oneOf(" 0xffff", " fff0");
            case 1 ->
                oneOf("ip protocol ", "ip tos ", "ip dsfield ", "ip ihl ", "ip6 protocol ", "ip6 priority ")
                        + number(0, 256)
                        + oneOf(" 0xff", " 0f");
            case 2 ->
                oneOf("ip icmp_type ", "ip icmp_code ", "ip6 icmp_type ", "icmp type ", "icmp code ") + number(0, 256)
                        + " 0xff";
            default ->
                oneOf("ip nofrag", "ip firstfrag", "ip df", "ip mf", "ip6 flowlabel 77 0x000fffff") + " match u32 0 0";
        };
    }

    private String raw() {
        int width = 1 << random.nextInt(3);
        return "u" + 8 * width + " " + number(0, 1L << (8 * width)) + " 0x"
                + Long.toHexString(random.nextLong(1L << (8 * width))) + " at " + oneOf("", "nexthdr+", "nexthdr+ ")
                + width * random.nextInt(44 / width, 80 / width);
    }

    private String classId() {
        return oneOf(" flowid", " classid") + oneOf(" 1:10", " 1:20", " :20");
    }

    private String actions() {
        return IntStream.range(0, random.nextInt(3))
                .mapToObj(i -> " action " + action())
                .collect(Collectors.joining());
    }

    private String action() {
        return switch (random.nextInt(target == null ? 2 : 3)) {
            case 0 -> maybe(() -> "gact ") + verdict();
            case 1 ->
                "skbedit" + maybe(() -> " priority 1:" + random.nextInt(1, 99)) + " mark " + number(0, 1L << 32)
                        + maybe(() -> "/" + number(1, 1 << 16))
                        + rarely(() -> " ptype " + oneOf("host", "broadcast", "multicast", "otherhost"))
                        + rarely(() -> " inheritdsfield") + maybe(() -> " " + verdict());
            default ->
                "mirred " + oneOf("egress ", "ingress ")
                        + oneOf(
                                "redirect dev " + target,
                                "mirror dev " + target,
                                "mirror dev " + target + " " + verdict());
        };
    }

    private String verdict() {
        return oneOf("drop", "shot", "pass", "ok", "continue", "pipe", "reclassify", "trap", "goto chain 7", "jump 1");
    }

    private String number(long least, long bound) {
        long number = random.nextLong(least, bound);
        return random.nextBoolean() ? Long.toString(number) : "0x" + Long.toHexString(number);
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String maybe(Supplier<String> words) {
        return random.nextBoolean() ? words.get() : "";
    }

    private String rarely(Supplier<String> words) {
        return random.nextInt(6) == 0 ? words.get() : "";
    }
}
