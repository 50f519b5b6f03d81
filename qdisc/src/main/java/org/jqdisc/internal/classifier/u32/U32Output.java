package org.jqdisc.internal.classifier.u32;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.List;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Style;

/** Prints a {@link U32} filter as tc does. */
final class U32Output {
    private U32Output() {}

    static void print(Rule rule, Output out) {
        Values values = rule.values();
        int protocol = values.get(U32.COMMON.protocol(), 0L).intValue();
        printPosition(rule, out);
        printDestination(values, out);
        U32.OFFLOAD.print(values, "", " ", out);
        boolean counts = out.style().has(Style.Flag.STATISTICS);
        if (counts) {
            values.print(out, U32.TRIES, U32.HITS);
        }
        if (values.has(U32.MARK_HITS)) {
            out.text("\n  mark 0x" + Numbers.padded(values.require(U32.MARK), 4) + " 0x"
                    + Numbers.padded(values.require(U32.MARK_MASK), 4) + " ");
            out.value("fwmark_value", null, HEXADECIMAL, values.require(U32.MARK));
            out.value("fwmark_mask", null, HEXADECIMAL, values.require(U32.MARK_MASK));
            values.print(out, U32.MARK_HITS);
        }
        MatchList.print(rule.matches(), counts ? values.get(U32.WORD_HITS, List.of()) : List.of(), protocol, out);
        values.get(U32.OFFSET, NextHeader.NONE).print(out);
        values.get(U32.HASHKEY, HashKey.NONE).print(out);
        U32.COMMON.printPolice(values, "\n", out);
        String device = U32.COMMON.inputDevice(values);
        if (device != null) {
            out.word("input_dev", "\n  input dev {}\n", device);
        }
    }

    private static void printPosition(Rule rule, Output out) {
        out.value("fh", "fh {} ", U32Handles.HANDLE, rule.handle());
        if (U32Handles.order(rule.handle()) != 0) {
            out.value("order", "order {} ", NUMBER, U32Handles.order(rule.handle()));
        }
        Long divisor = rule.values().get(U32.DIVISOR);
        Long table = rule.values().get(U32.TABLE);
        if (divisor != null) {
            out.value("ht_divisor", "ht divisor {} ", NUMBER, divisor);
        } else if (table != null) {
            out.word("key_ht", "key ht {} ", Long.toHexString(U32Handles.table(table)));
            out.word("bkt", "bkt {} ", Long.toHexString(U32Handles.bucket(table)));
        }
    }

    private static void printDestination(Values values, Output out) {
        boolean terminal = values.get(U32.TERMINAL, false);
        if (values.has(U32.COMMON.classId())) {
            out.text(terminal ? "" : "*");
            values.print(out, U32.COMMON.classId());
        } else if (terminal) {
            out.text("terminal flowid ");
        }
        values.print(out, U32.LINK);
    }
}
