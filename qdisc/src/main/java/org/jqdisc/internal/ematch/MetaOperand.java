package org.jqdisc.internal.ematch;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/**
 * One side of a {@link Meta} match.
 *
 * @param id what the kernel is to look at, as in {@code TCF_META_ID_*}, or 0 for a constant
 * @param number a numeric constant, or else the mask, where 0 is none
 * @param string a constant that is compared with a device's name
 */
record MetaOperand(int id, int shift, long number, @Nullable ByteString string) {
    private static final int TCF_META_ID_VALUE = 0;

    /** From id 1 on. Of the later ones, tc has a name only for vlan. */
    private static final List<String> NAMES = Lexer.split("""
            random loadavg_1 loadavg_5 loadavg_15 dev priority protocol pkt_type pkt_len data_len mac_len nf_mark
            tc_index rt_classid rt_iif sk_family sk_state sk_reuse sk_bind_if sk_refcnt sk_shutdown sk_proto sk_type
            sk_rcvbuf sk_rmem sk_wmem sk_omem sk_wmem_queue sk_rcv_queue sk_snd_queue sk_err_queue sk_fwd_alloc
            sk_sndbuf""");

    private static final int TCF_META_ID_VLAN_TAG = 46;
    private static final String VLAN = "vlan";

    static MetaOperand parse(Arguments arguments) {
        Token token = arguments.peek();
        if (token.quoted()) {
            arguments.next("the value");
            Numbers.within("length of the name", token.bytes().size(), 1, 0xFF);
            return new MetaOperand(TCF_META_ID_VALUE, 0, 0, token.bytes());
        }
        if (new Words(List.of(token.text())).nextIsNumber()) {
            return new MetaOperand(TCF_META_ID_VALUE, 0, arguments.bits("value"), null);
        }
        int id = idOf(arguments.next("a name or a value").text());
        int shift = 0;
        long mask = 0;
        while (true) {
            if (arguments.take("shift")) {
                shift = (int) arguments.number("shift", 0xFF);
            } else if (arguments.take("mask")) {
                mask = arguments.bits("mask");
            } else {
                return new MetaOperand(id, shift, mask, null);
            }
        }
    }

    /** Null for an id without a name, or a value that is missing. */
    static @Nullable MetaOperand decode(int id, int shift, boolean isNumeric, @Nullable Payload value) {
        if (id > NAMES.size() && id != TCF_META_ID_VLAN_TAG) {
            return null;
        }
        int known = id == TCF_META_ID_VALUE ? 0 : shift;
        if (isNumeric) {
            return value == null || value.size() < Integer.BYTES
                    ? null
                    : new MetaOperand(id, known, value.u32(0), null);
        }
        if (id != TCF_META_ID_VALUE) {
            return new MetaOperand(id, known, 0, null);
        }
        return value == null || value.size() == 0 || value.size() > 0xFF
                ? null
                : new MetaOperand(id, known, 0, ByteString.of(value.toByteArray()));
    }

    /** Whether it is a device, which has both a name and an index. */
    boolean isDevice() {
        return id != TCF_META_ID_VALUE && List.of("dev", "sk_bind_if").contains(name());
    }

    String text() {
        if (id == TCF_META_ID_VALUE) {
            return string == null ? Integer.toString((int) number) : string.text();
        }
        return name()
                + (shift == 0 ? "" : " shift " + shift)
                + (number == 0 ? "" : " mask 0x" + Numbers.padded(number, 8));
    }

    String typed() {
        if (string != null) {
            return string.typed();
        }
        return id == TCF_META_ID_VALUE ? Long.toString(number) : text();
    }

    void printJson(String key, Output out) {
        out.openObject(key);
        if (id != TCF_META_ID_VALUE) {
            out.json("name", name());
            out.json("shift", shift);
            out.json("mask", number);
        } else if (string != null) {
            out.json("value", string.text());
        } else {
            out.json("value", number);
        }
        out.closeObject();
    }

    private String name() {
        return id == TCF_META_ID_VLAN_TAG ? VLAN : NAMES.get(id - 1);
    }

    private static int idOf(String word) {
        int index = NAMES.indexOf(word.equals("fwmark") ? "nf_mark" : word);
        if (index >= 0 || word.equals(VLAN)) {
            return index >= 0 ? index + 1 : TCF_META_ID_VLAN_TAG;
        }
        List<String> names = new ArrayList<>(NAMES);
        names.add(VLAN);
        String all = "use a number, a device's name in double quotes, or one of " + String.join(", ", names);
        throw new IllegalArgumentException(Printable.quote(word) + " cannot be compared; "
                + (word.equals("list") ? all : Spelling.suggest(word, names, all)));
    }
}
