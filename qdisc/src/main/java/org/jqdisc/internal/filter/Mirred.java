package org.jqdisc.internal.filter;

import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.wire.Block.attribute;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Outgoing;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors or redirects a packet to a device, or to all the devices that share a block.
 *
 * @param device null for a block, and for a device that has gone or whose name is yet to be looked up
 * @param block 0 for a device
 */
record Mirred(boolean ingress, boolean mirror, @Nullable String device, int deviceIndex, long block) implements Effect {
    private static final Block STRUCT = Block.struct(PARAMETERS, 28);
    private static final Slot WAY = STRUCT.u32(20);
    private static final Slot DEVICE = STRUCT.u32(24).asSigned();
    private static final Slot BLOCK = attribute(4).u32();
    private static final int WAYS = 4;

    /** Takes what follows {@code mirred}. */
    static Action take(Words words) {
        boolean ingress = words.take("i[ngress]");
        if (!ingress && !words.take("e[gress]")) {
            throw incomplete();
        }
        boolean mirror = words.take("m[irror]");
        if (!mirror && !words.take("r[edirect]")) {
            throw incomplete();
        }
        long index = Action.takeIndex(words);
        Mirred effect;
        if (words.take("d[ev]")) {
            effect = new Mirred(ingress, mirror, words.argument("a device's name"), 0, 0);
        } else if (words.take("blockid")) {
            long block = Attachment.ofBlock(NUMBER.read(words)).block();
            effect = new Mirred(ingress, mirror, null, 0, block);
        } else {
            throw incomplete();
        }
        Verdict verdict = mirror ? Verdict.takeOr(Verdict.PIPE, words) : Verdict.STOLEN;
        return new Action(effect, verdict, index != 0 ? index : Action.takeIndex(words), null);
    }

    /** The ways are numbered from 1: redirect and mirror for egress, and then the same for ingress. */
    static Effect decode(Incoming in) {
        Long way = in.get(WAY);
        Long index = in.get(DEVICE);
        Long block = in.get(BLOCK);
        if (way == null || index == null || way < 1 || way > WAYS) {
            return new Other("mirred");
        }
        return new Mirred(way > 2, way % 2 == 0, null, index.intValue(), block == null ? 0 : block);
    }

    Mirred to(String name, int index) {
        return new Mirred(ingress, mirror, name, index, block);
    }

    @Override
    public String kind() {
        return "mirred";
    }

    @Override
    public Block parameters() {
        return STRUCT;
    }

    @Override
    public Outgoing encode(ByteOrder order) {
        var out = new Outgoing(Layout.strictAttributes(), order);
        out.put(WAY, (ingress ? 3 : 1) + (mirror ? 1L : 0L));
        out.put(DEVICE, deviceIndex);
        if (block != 0) {
            out.put(BLOCK, block);
        }
        return out;
    }

    @Override
    public boolean canBeTyped(Verdict verdict) {
        return (device != null || block != 0)
                && (mirror ? verdict.canBeTyped() : verdict.code() == Verdict.STOLEN.code());
    }

    @Override
    public List<String> words(Verdict verdict) {
        List<String> words = new ArrayList<>(List.of(kind(), direction(), way()));
        words.addAll(block != 0 ? List.of("blockid", Long.toString(block)) : List.of("dev", deviceName()));
        if (mirror) {
            words.addAll(verdict.words());
        }
        return words;
    }

    @Override
    public void print(Verdict verdict, Output out) {
        out.text((ingress ? "(Ingress " : "(Egress ") + (mirror ? "Mirror" : "Redirect"));
        out.json("mirred_action", way());
        out.json("direction", direction());
        if (block != 0) {
            out.value("to_blockid", " to blockid {}) ", NUMBER, block);
        } else {
            out.word("to_dev", " to device {}) ", deviceName());
        }
        verdict.print(out);
    }

    private String direction() {
        return ingress ? "ingress" : "egress";
    }

    private String way() {
        return mirror ? "mirror" : "redirect";
    }

    private String deviceName() {
        return device == null ? "*" : device;
    }

    private static IllegalArgumentException incomplete() {
        return new IllegalArgumentException(
                "mirred is incomplete; use \"mirred egress|ingress mirror|redirect dev DEVICE\"");
    }
}
