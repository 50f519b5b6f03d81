package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/** The ports from one to another, both included. The kernel has attributes for these apart from a port with a mask. */
final class PortRange implements KeyUnit<PortRange.Ends>, Codec<PortRange.Ends> {
    record Ends(long first, long last) {}

    private final Slot first;
    private final Slot last;

    PortRange(int firstAttribute, int lastAttribute) {
        this.first = attribute(firstAttribute).u16().inNetworkOrder();
        this.last = attribute(lastAttribute).u16().inNetworkOrder();
    }

    static boolean isRange(String word) {
        return word.indexOf('-') > 0;
    }

    @Override
    public String placeholder() {
        return "FIRST-LAST";
    }

    @Override
    public Ends read(Words words) {
        String word = words.argument(placeholder());
        int dash = word.indexOf('-');
        var range = new Ends(
                Numbers.parse("first port", DECIMAL, Numbers.MAX_U16, word.substring(0, Math.max(dash, 0))),
                Numbers.parse("last port", DECIMAL, Numbers.MAX_U16, word.substring(dash + 1)));
        if (range.first >= range.last) {
            String meant = range.first == range.last ? Long.toString(range.first) : range.last + "-" + range.first;
            throw new IllegalArgumentException(
                    "the range " + Printable.quote(word) + " does not rise; use " + Printable.quote(meant));
        }
        return range;
    }

    @Override
    public List<String> write(Ends range) {
        return List.of(range.first + "-" + range.last);
    }

    @Override
    public Ends asReported(Ends range) {
        return range;
    }

    @Override
    public void print(String name, Ends range, Output out) {
        out.value(null, NEW_LINE + name + " {}", this, range);
        out.openObject(name);
        out.json("start", range.first);
        out.json("end", range.last);
        out.closeObject();
    }

    @Override
    public List<AttributePath> paths() {
        return List.of(first.path(), last.path());
    }

    @Override
    public void write(Ends range, Values all, OptionWriter out) {
        out.put(first, range.first);
        out.put(last, range.last);
    }

    @Override
    public @Nullable Ends read(OptionReader in, Values earlier) {
        if (KeyCodecs.isAbsent(first.path(), in)) {
            return null;
        }
        Long least = in.get(first);
        Long greatest = in.get(last);
        if (least == null || greatest == null || least >= greatest) {
            in.reject(first.path());
            return null;
        }
        return new Ends(least, greatest);
    }
}
