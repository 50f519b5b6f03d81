package org.jqdisc.tests.action;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jqdisc.netlink.Payload;
import org.jqdisc.tests.tc.RateTables;

/** Where tc's requests and listings differ from ours for a known reason. */
final class KnownDifferences {
    private static final Pattern SIMPLE_TEXT = Pattern.compile("(73696d706c650000.{56}24000300)(.{64})");
    private static final Pattern MIRRED_DEVICE = Pattern.compile("(6d69727265640000.{8}20000200.{48})01000000");

    private KnownDifferences() {}

    static Payload inRequest(Payload theirs, Payload ours) {
        String hex = RateTables.withOurRounding(theirs, ours).hex();
        // tc fills simple's 32 bytes with whatever follows the text in its memory.
        hex = SIMPLE_TEXT.matcher(hex).replaceAll(found -> found.group(1) + upToNul(found.group(2)));
        // FilterCheck encodes our request without looking its devices up. The listings show the device.
        hex = MIRRED_DEVICE.matcher(hex).replaceAll("$100000000");
        return Payload.of(HexFormat.of().parseHex(hex), theirs.order());
    }

    static String inListing(String text) {
        // tc 6.1 counts the length of nat's prefix in the wrong byte order.
        return (Draw.tcIsRecent() ? text : text.replaceAll("( nat \\w+gress [\\d.]+)/\\d+", "$1"))
                // tc 6.1 has no unit above Mb.
                .replace("4096Mb", "4Gb")
                // tc starts the line after a bpf action with a stray space.
                .replace("\n \tAction statistics", "\n\tAction statistics");
    }

    private static String upToNul(String hex) {
        int end = 0;
        while (!hex.startsWith("00", end)) {
            end += 2;
        }
        return hex.substring(0, end) + "0".repeat(hex.length() - end);
    }
}
