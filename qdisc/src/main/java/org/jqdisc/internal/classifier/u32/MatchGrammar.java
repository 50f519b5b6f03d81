package org.jqdisc.internal.classifier.u32;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.SIGNED;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.FilterMatch;
import org.jqdisc.FilterRequest;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.EtherTypes;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.valuetype.Numbers;
import org.jspecify.annotations.Nullable;

/** The words after u32's {@code match}, as the 32-bit words that they compare. */
public final class MatchGrammar {
    public static final List<String> KEYWORDS = Lexer.split("ip ip6 tcp udp icmp ether u8 u16 u32 mark");

    private static final String NEXT_HEADER = "nexthdr+";

    private static final int TRAFFIC_CLASS_SHIFT = 20;
    private static final int IPV4_FRAGMENT_WORD = 4;

    /** How a field's value is typed. */
    private enum Form {
        U8(Byte.BYTES),
        U16(Short.BYTES),
        U32(Integer.BYTES),
        IPV4(Integer.BYTES),
        IPV6(Integer.BYTES),
        MAC(Byte.BYTES);

        private final int alignment;

        Form(int alignment) {
            this.alignment = alignment;
        }
    }

    private record HeaderField(String keyword, Form form, int offset) {}

    private record Position(int offset, boolean fromNextHeader) {}

    private static final List<HeaderField> IP = List.of(
            new HeaderField("src", Form.IPV4, 12),
            new HeaderField("dst", Form.IPV4, 16),
            new HeaderField("sport", Form.U16, 20),
            new HeaderField("dport", Form.U16, 22),
            new HeaderField("protocol", Form.U8, 9),
            new HeaderField("tos", Form.U8, 1),
            new HeaderField("d[sfield]", Form.U8, 1),
            new HeaderField("p[recedence]", Form.U8, 1),
            new HeaderField("ihl", Form.U8, 0),
            new HeaderField("icmp_type", Form.U8, 20),
            new HeaderField("icmp_code", Form.U8, 21));
    private static final List<HeaderField> IP6 = List.of(
            new HeaderField("src", Form.IPV6, 8),
            new HeaderField("dst", Form.IPV6, 24),
            new HeaderField("sport", Form.U16, 40),
            new HeaderField("dport", Form.U16, 42),
            new HeaderField("protocol", Form.U8, 6),
            new HeaderField("flowlabel", Form.U32, 0),
            new HeaderField("icmp_type", Form.U8, 40),
            new HeaderField("icmp_code", Form.U8, 41));
    private static final List<HeaderField> PORTS =
            List.of(new HeaderField("src", Form.U16, 0), new HeaderField("dst", Form.U16, 2));
    private static final List<HeaderField> ICMP =
            List.of(new HeaderField("type", Form.U8, 0), new HeaderField("code", Form.U8, 1));
    private static final List<HeaderField> ETHER =
            List.of(new HeaderField("src", Form.MAC, -8), new HeaderField("dst", Form.MAC, -14));

    private MatchGrammar() {}

    public static List<FilterMatch> port(int protocol, String field, int port) {
        if (protocol != FilterRequest.IPV4 && protocol != FilterRequest.IPV6) {
            throw new IllegalArgumentException(
                    "protocol " + EtherTypes.word(protocol) + " has no ports; use IPV4 or IPV6");
        }
        String header = protocol == FilterRequest.IPV4 ? "ip" : "ip6";
        return take(new Words(List.of(header, field, Integer.toString(port), "ffff")));
    }

    static List<FilterMatch> take(Words words) {
        if (words.take("u[32]")) {
            return value(Form.U32, new Position(0, false), words);
        }
        if (words.take("u1[6]")) {
            return value(Form.U16, new Position(0, false), words);
        }
        if (words.take("u8")) {
            return value(Form.U8, new Position(0, false), words);
        }
        if (words.take("i[p]")) {
            FilterMatch flag = takeFragmentFlag(words);
            return flag != null ? List.of(flag) : field(IP, false, words);
        }
        if (words.take("ip6")) {
            return words.take("priority") ? trafficClass(words) : field(IP6, false, words);
        }
        if (words.take("t[cp]") || words.take("ud[p]")) {
            return field(PORTS, true, words);
        }
        if (words.take("ic[mp]")) {
            return field(ICMP, true, words);
        }
        if (words.take("e[ther]")) {
            return field(ETHER, false, words);
        }
        throw unknown(words.argument("what to match, such as \"ip dst 192.0.2.1\""), KEYWORDS);
    }

    private static List<FilterMatch> field(List<HeaderField> header, boolean fromNextHeader, Words words) {
        List<String> names = new ArrayList<>();
        for (HeaderField field : header) {
            if (words.take(field.keyword())) {
                return value(field.form(), new Position(field.offset(), fromNextHeader), words);
            }
            names.add(Spelling.inFull(field.keyword()));
        }
        throw unknown(words.argument("a field, such as " + names.get(0)), names);
    }

    private static List<FilterMatch> value(Form form, Position usual, Words words) {
        if (form == Form.IPV4 || form == Form.IPV6) {
            var prefix = new Prefix((form == Form.IPV6 ? Address.IPV6 : Address.IPV4).read(words));
            Position position = position(form, usual, words);
            return prefix.at(position.offset(), position.fromNextHeader());
        }
        if (form == Form.MAC) {
            return macAddress(Address.MAC.read(words), position(form, usual, words));
        }
        long greatest = (1L << (form.alignment * Byte.SIZE)) - 1;
        long value = Numbers.take("value", NUMBER, greatest, words);
        long mask = takeMask(greatest, words);
        return List.of(placed(value, mask, form.alignment, position(form, usual, words)));
    }

    /** tc's most common slip is to leave the mask out, which would make a riddle of the next word. */
    private static long takeMask(long greatest, Words words) {
        String word = words.peek();
        if (word.isEmpty()
                || List.of("at", "match", "flowid", "classid", "action").contains(word)) {
            throw new IllegalArgumentException(
                    "the value needs a mask after it; add " + Numbers.hex(greatest) + " to compare all its bits");
        }
        return Numbers.take("mask", HEXADECIMAL, greatest, words);
    }

    private static Position position(Form form, Position usual, Words words) {
        if (!words.take("at")) {
            return usual;
        }
        String word = words.argument("an offset");
        boolean fromNextHeader = word.startsWith(NEXT_HEADER) || Spelling.matches("n[exthdr+]", word);
        if (fromNextHeader) {
            word = word.length() > NEXT_HEADER.length()
                    ? word.substring(NEXT_HEADER.length())
                    : words.argument("an offset");
        }
        int offset = (int) Numbers.parse("offset", SIGNED, Integer.MAX_VALUE / 2, word);
        if (offset % form.alignment != 0) {
            throw new IllegalArgumentException("this cannot be matched at " + offset
                    + "; use an offset that is a multiple of " + form.alignment + ", or match single bytes with u8");
        }
        return new Position(offset, fromNextHeader || usual.fromNextHeader());
    }

    /** The match for {@code width} bytes, within the 32-bit word that holds them. */
    private static FilterMatch placed(long value, long mask, int width, Position position) {
        int within = Math.floorMod(position.offset(), Integer.BYTES);
        int shift = (Integer.BYTES - width - within) * Byte.SIZE;
        return new FilterMatch(
                position.offset() - within, (int) (value << shift), (int) (mask << shift), position.fromNextHeader());
    }

    private static List<FilterMatch> macAddress(MaskedBytes address, Position start) {
        List<FilterMatch> matches = new ArrayList<>();
        for (int i = 0; i < Address.MAC.size(); i++) {
            var position = new Position(start.offset() + i, start.fromNextHeader());
            matches.add(placed(address.value()[i] & 0xFF, address.mask()[i] & 0xFF, Byte.BYTES, position));
        }
        return Selector.merge(List.of(), matches);
    }

    private static List<FilterMatch> trafficClass(Words words) {
        int value = (int) Numbers.take("value", NUMBER, 0xFF, words);
        int mask = (int) takeMask(0xFF, words);
        return List.of(new FilterMatch(0, value << TRAFFIC_CLASS_SHIFT, mask << TRAFFIC_CLASS_SHIFT, false));
    }

    private static @Nullable FilterMatch takeFragmentFlag(Words words) {
        if (words.take("nofrag")) {
            return new FilterMatch(IPV4_FRAGMENT_WORD, 0, 0x3FFF, false);
        }
        if (words.take("firstfrag")) {
            return new FilterMatch(IPV4_FRAGMENT_WORD, 0x2000, 0x3FFF, false);
        }
        int bit = words.take("df") ? 0x4000 : words.take("mf") ? 0x2000 : 0;
        return bit == 0 ? null : new FilterMatch(IPV4_FRAGMENT_WORD, bit, bit, false);
    }

    private static IllegalArgumentException unknown(String word, List<String> expected) {
        return new IllegalArgumentException(Printable.quote(word) + " cannot be matched here; "
                + Spelling.suggest(word, expected, "use " + String.join(", ", expected)));
    }
}
