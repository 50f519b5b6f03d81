package org.jqdisc.internal.classifier;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.valuetype.Scalar;
import org.jspecify.annotations.Nullable;

/** The fields of a packet that {@link Flow} goes by, as a list with commas. Each is one bit on the wire. */
enum FlowKeys implements Scalar<Long> {
    KEYS;

    /** In the order of {@code FLOW_KEY_*}. */
    private static final List<String> NAMES = Lexer.split("""
            src dst proto proto-src proto-dst iif priority mark nfct nfct-src nfct-dst nfct-proto-src nfct-proto-dst
            rt-classid sk-uid sk-gid vlan-tag rxhash""");

    static String all() {
        return String.join(", ", NAMES);
    }

    @Override
    public String placeholder() {
        return "KEY[,KEY]...";
    }

    @Override
    public Long parse(String word) {
        long bits = 0;
        for (String name : word.split(",", -1)) {
            bits |= 1L << bitOf(name);
        }
        return bits;
    }

    @Override
    public long toWire(Long bits) {
        return bits;
    }

    @Override
    public @Nullable Long fromWire(long number) {
        return number == 0 || number >> NAMES.size() != 0 ? null : number;
    }

    @Override
    public String word(Long bits) {
        return String.join(",", json(bits));
    }

    @Override
    public List<String> json(Long bits) {
        List<String> names = new ArrayList<>();
        for (int bit = 0; bit < NAMES.size(); bit++) {
            if ((bits >> bit & 1) != 0) {
                names.add(NAMES.get(bit));
            }
        }
        return names;
    }

    /** As in tc, a name that is cut short is the first that starts so. */
    private static int bitOf(String name) {
        for (int bit = 0; bit < NAMES.size(); bit++) {
            if (!name.isEmpty() && NAMES.get(bit).startsWith(name)) {
                return bit;
            }
        }
        throw new IllegalArgumentException(
                Printable.quote(name) + " is not a key; " + Spelling.suggest(name, NAMES, "use " + all()));
    }
}
