package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;

import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Scalar;

/** The protocol that IP carries: one of flower's names, or a hexadecimal number. */
enum IpProtocol implements Scalar<Long> {
    UNIT;

    static final long ICMP = 1;
    static final long TCP = 6;
    static final long UDP = 17;
    static final long ESP = 50;
    static final long AH = 51;
    static final long ICMPV6 = 58;
    static final long L2TP = 115;
    static final long SCTP = 132;

    private static final Choice<Long> NAMES = Choice.of(TCP, "t[cp]", TCP)
            .or(UDP, "u[dp]", UDP)
            .or(SCTP, "s[ctp]", SCTP)
            .or(ICMP, "i[cmp]", ICMP)
            .or(ICMPV6, "icmpv[6]", ICMPV6)
            .or(L2TP, "l2tp", L2TP)
            .or(ESP, "esp", ESP)
            .or(AH, "ah", AH);

    @Override
    public String placeholder() {
        return NAMES.placeholder() + " | HEX";
    }

    @Override
    public Long read(Words words) {
        return parse(words.argument("a protocol, such as tcp"));
    }

    @Override
    public Long parse(String word) {
        for (Choice.Entry<Long> entry : NAMES.entries()) {
            if (Spelling.matches(entry.keyword(), word)) {
                return entry.value();
            }
        }
        try {
            return Numbers.parse("protocol", HEXADECIMAL, 0xFF, word);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    Printable.quote(word) + " is not an IP protocol; use tcp, udp, sctp, icmp, icmpv6, l2tp, esp, ah "
                            + "or a hexadecimal number up to ff",
                    e);
        }
    }

    @Override
    public long toWire(Long number) {
        return number;
    }

    @Override
    public Long fromWire(long number) {
        return number;
    }

    @Override
    public String word(Long number) {
        return NAMES.fromWire(number) == null ? "0x" + Numbers.padded(number, 2) : NAMES.word(number);
    }

    @Override
    public Object json(Long number) {
        return word(number);
    }
}
