package org.jqdisc.internal.filter;

import static org.jqdisc.internal.measure.Count.NUMBER;

import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.netlink.Payload;

/**
 * The action that is only a verdict, such as drop. tc can have it give a second verdict by chance.
 *
 * @param chance 0 for never, 1 for at random and 2 for in turn, once in {@code oneIn} packets
 */
record Gact(int chance, int oneIn, Verdict second) implements Effect {
    static final Gact PLAIN = new Gact(0, 0, Verdict.PASS);

    private static final Block CHANCE = Block.struct(3, 8);

    static Gact decode(Incoming in) {
        Payload bytes = in.get(CHANCE);
        return bytes == null || bytes.size() < 8
                ? PLAIN
                : new Gact(bytes.u16(0), bytes.u16(2), new Verdict(bytes.s32(4)));
    }

    @Override
    public String kind() {
        return "gact";
    }

    @Override
    public boolean canBeTyped(Verdict verdict) {
        return chance == 0 && verdict.canBeTyped();
    }

    @Override
    public List<String> words(Verdict verdict) {
        return verdict.words();
    }

    @Override
    public void print(Verdict verdict, Output out) {
        out.text("action ");
        verdict.print(out);
        out.openObject("prob");
        out.word("random_type", "\n\t random type {} ", chance == 1 ? "netrand" : chance == 2 ? "determ" : "none");
        second.print(out);
        out.value("val", " val {}", NUMBER, (long) oneIn);
        out.closeObject();
    }
}
