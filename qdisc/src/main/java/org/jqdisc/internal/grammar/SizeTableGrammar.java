package org.jqdisc.internal.grammar;

import java.util.List;
import org.jqdisc.SizeTable;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Framing;
import org.jqdisc.unit.LinkLayer;

/** The words after {@code stab}. */
public final class SizeTableGrammar {
    public static final List<String> KEYWORDS = List.of("linklayer", "overhead", "mpu", "mtu", "tsize");

    private SizeTableGrammar() {}

    static SizeTable parse(Words words) {
        if (words.take("h[elp]")) {
            throw new HelpWanted(null);
        }
        LinkLayer linkLayer = LinkLayer.UNSPECIFIED;
        int overhead = 0;
        int mpu = 0;
        int mtu = 0;
        int slots = 0;
        while (true) {
            if (words.take("m[tu]")) {
                mtu = number("mtu", words);
            } else if (words.take("mp[u]")) {
                mpu = number("mpu", words);
            } else if (words.take("o[verhead]")) {
                overhead = number("overhead", words);
            } else if (words.take("t[size]")) {
                slots = number("tsize", words);
            } else if (words.take("l[inklayer]")) {
                linkLayer = Framing.LINK_LAYER.read(words);
            } else {
                break;
            }
        }
        if (linkLayer == LinkLayer.UNSPECIFIED && overhead == 0 && mpu == 0) {
            throw new IllegalArgumentException("this stab would change nothing; give it linklayer, overhead or mpu");
        }
        return new SizeTable(linkLayer, overhead, mpu, mtu, slots);
    }

    private static int number(String keyword, Words words) {
        String word = words.argument("a number");
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "stab: " + keyword + ": " + Printable.quote(word) + " is not valid here; use a whole number up to "
                            + Integer.MAX_VALUE + ", without a unit",
                    e);
        }
    }
}
