package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Repeatable;

/** Flags that must be on, or with "no" in front off, between slashes: {@code frag/nofirstfrag}. */
final class HeaderFlags implements KeyUnit<Masked>, Repeatable<Masked> {
    private static final int TCA_FLOWER_KEY_FLAGS = 47;
    private static final int TCA_FLOWER_KEY_FLAGS_MASK = 48;
    private static final int TCA_FLOWER_KEY_ENC_FLAGS = 110;
    private static final int TCA_FLOWER_KEY_ENC_FLAGS_MASK = 111;
    private static final int TCA_FLOWER_KEY_FLAGS_IS_FRAGMENT = 1;
    private static final int TCA_FLOWER_KEY_FLAGS_TUNNEL_CSUM = 4;
    private static final String OFF = "no";

    private final long firstBit;
    private final List<String> names;

    /** The names stand for one bit after another. */
    private HeaderFlags(long firstBit, String... names) {
        this.firstBit = firstBit;
        this.names = List.of(names);
    }

    static List<Field<?>> declare(Declaration options) {
        var ofIp = new HeaderFlags(TCA_FLOWER_KEY_FLAGS_IS_FRAGMENT, "frag", "firstfrag");
        var ofTunnel = new HeaderFlags(TCA_FLOWER_KEY_FLAGS_TUNNEL_CSUM, "tuncsum", "tundf", "tunoam", "tuncrit");
        return List.of(
                options.option("i[p_flags]", ofIp, ofIp.in(TCA_FLOWER_KEY_FLAGS, TCA_FLOWER_KEY_FLAGS_MASK))
                        .help("frag for any fragment and firstfrag for the first; \"no\" in front means the opposite"),
                options.option(
                                "enc_flags",
                                ofTunnel,
                                ofTunnel.in(TCA_FLOWER_KEY_ENC_FLAGS, TCA_FLOWER_KEY_ENC_FLAGS_MASK))
                        .help("the tunnel's tuncsum, tundf, tunoam and tuncrit; \"no\" in front means the opposite"));
    }

    @Override
    public String placeholder() {
        return "FLAG[/FLAG...]";
    }

    @Override
    public Masked read(Words words) {
        var flags = new Masked(0, 0);
        for (String word : words.argument("a flag, such as " + names.get(0)).split("/", -1)) {
            boolean off = word.startsWith(OFF);
            int index = names.indexOf(off ? word.substring(OFF.length()) : word);
            if (index < 0) {
                throw new IllegalArgumentException(Printable.quote(word) + " is not a flag; use "
                        + String.join(" or ", names) + ", with \"no\" in front for the opposite");
            }
            flags = join(flags, new Masked(off ? 0 : firstBit << index, firstBit << index));
        }
        return flags;
    }

    @Override
    public Masked join(Masked earlier, Masked more) {
        return new Masked((earlier.value() & ~more.mask()) | more.value(), earlier.mask() | more.mask());
    }

    @Override
    public List<String> write(Masked flags) {
        List<String> words = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (has(flags.mask(), i)) {
                words.add((has(flags.value(), i) ? "" : OFF) + names.get(i));
            }
        }
        return words.isEmpty() ? words : List.of(String.join("/", words));
    }

    @Override
    public Masked asReported(Masked flags) {
        return flags;
    }

    @Override
    public void print(String name, Masked flags, Output out) {
        out.value(null, NEW_LINE + name + " {}", this, flags);
        out.openObject(name);
        for (int i = 0; i < names.size(); i++) {
            if (has(flags.mask(), i)) {
                out.json(names.get(i), has(flags.value(), i));
            }
        }
        out.closeObject();
    }

    private boolean has(long bits, int index) {
        return (bits & firstBit << index) != 0;
    }

    private Codec<Masked> in(int value, int mask) {
        long allBits = (firstBit << names.size()) - firstBit;
        return KeyCodecs.number(
                attribute(value).u32().inNetworkOrder(), attribute(mask).u32().inNetworkOrder(), allBits, true);
    }
}
