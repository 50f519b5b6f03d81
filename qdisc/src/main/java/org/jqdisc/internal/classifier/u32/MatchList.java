package org.jqdisc.internal.classifier.u32;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jqdisc.FilterMatch;
import org.jqdisc.FilterRequest;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Repeatable;
import org.jqdisc.internal.valuetype.Style;
import org.jspecify.annotations.Nullable;

/** The 32-bit words that a u32 filter compares, in words and in the output. */
enum MatchList implements Repeatable<List<FilterMatch>> {
    MATCHES;

    private static final int IPV4_SOURCE = 12;
    private static final int IPV4_DESTINATION = 16;

    /** A field of IPv4 that a reader would rather see by name; {@code label} is how {@code tc -pretty} shows it. */
    private record Named(String keyword, String label, int offset, int mask) {
        int valueIn(FilterMatch match) {
            return match.value() >>> Integer.numberOfTrailingZeros(mask);
        }
    }

    private static final List<Named> NAMED = List.of(
            new Named("dsfield", "IP dsfield", 0, 0x00FF0000),
            new Named("protocol", "IP protocol", 8, 0x00FF0000),
            new Named("sport", "sport", 20, 0xFFFF0000),
            new Named("dport", "dport", 20, 0x0000FFFF));

    @Override
    public String placeholder() {
        return "SELECTOR";
    }

    @Override
    public List<FilterMatch> read(Words words) {
        return MatchGrammar.take(words);
    }

    @Override
    public List<FilterMatch> join(List<FilterMatch> earlier, List<FilterMatch> more) {
        return Selector.merge(earlier, more);
    }

    @Override
    public List<String> write(List<FilterMatch> matches) {
        List<String> words = words(matches, 0);
        return words.subList(1, words.size());
    }

    /** Each match with its keyword. Only the whole of IPv6 gives a selector that compares nothing. */
    static List<String> words(List<FilterMatch> matches, int protocol) {
        List<String> words = new ArrayList<>();
        for (FilterMatch match : matches) {
            words.addAll(Lexer.split("match " + selector(match, protocol)));
        }
        return matches.isEmpty() ? List.of("match", "ip6", "dst", "::/0") : words;
    }

    /**
     * tc repeats the JSON key {@code match}, of which parsers keep the last or refuse all. So that key has the last
     * one here, and {@code matches} has them all.
     */
    static void print(List<FilterMatch> matches, List<Long> hits, int protocol, Output out) {
        if (matches.isEmpty()) {
            return;
        }
        out.openObject("match");
        printFields(matches.get(matches.size() - 1), out);
        out.closeObject();
        out.openArray("matches");
        for (int i = 0; i < matches.size(); i++) {
            out.openObject(null);
            out.text("\n  match " + text(matches.get(i), out.style().has(Style.Flag.PRETTY) ? protocol : 0));
            printFields(matches.get(i), out);
            if (i < hits.size()) {
                out.value("success", " (success {} ) ", NUMBER, hits.get(i));
            }
            out.closeObject();
        }
        out.closeArray();
    }

    private static void printFields(FilterMatch match, Output out) {
        out.json("value", Integer.toHexString(match.value()));
        out.json("mask", Integer.toHexString(match.mask()));
        out.json("offmask", origin(match));
        out.json("off", match.offset());
    }

    private static String selector(FilterMatch match, int protocol) {
        String address = address(match, protocol);
        if (address != null) {
            return "ip " + address;
        }
        Named field = named(match, protocol);
        if (field != null) {
            int allBits = field.mask() >>> Integer.numberOfTrailingZeros(field.mask());
            return "ip " + field.keyword() + " " + field.valueIn(match) + " " + Numbers.hex(allBits);
        }
        return "u32 0x" + hex(match.value()) + " 0x" + hex(match.mask()) + " at " + origin(match) + match.offset();
    }

    private static String text(FilterMatch match, int protocol) {
        String address = address(match, protocol);
        if (address != null) {
            return "IP " + address;
        }
        Named field = named(match, protocol);
        if (field != null) {
            Count notation = field.offset() == 0 ? HEXADECIMAL : NUMBER;
            return field.label() + " " + notation.word((long) field.valueIn(match));
        }
        return hex(match.value()) + "/" + hex(match.mask()) + " at " + origin(match) + match.offset();
    }

    private static @Nullable String address(FilterMatch match, int protocol) {
        int length = Prefix.lengthOf(match.mask());
        boolean isAddress = match.offset() == IPV4_SOURCE || match.offset() == IPV4_DESTINATION;
        if (protocol != FilterRequest.IPV4 || match.fromNextHeader() || !isAddress || length < 0) {
            return null;
        }
        return (match.offset() == IPV4_SOURCE ? "src " : "dst ") + Address.IPV4.word(Prefix.bytesOf(match.value()))
                + "/" + length;
    }

    private static @Nullable Named named(FilterMatch match, int protocol) {
        for (Named field : NAMED) {
            boolean same = field.offset() == match.offset() && field.mask() == match.mask();
            if (same && protocol == FilterRequest.IPV4 && !match.fromNextHeader()) {
                return field;
            }
        }
        return null;
    }

    private static String origin(FilterMatch match) {
        return match.fromNextHeader() ? "nexthdr+" : "";
    }

    private static String hex(int word) {
        return HexFormat.of().toHexDigits(word);
    }
}
