package org.jqdisc.internal.ematch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.netlink.IpSets;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/**
 * Matches a packet that is in one of ipset's sets. It travels as {@code struct xt_set_info}.
 *
 * @param set as with a device, a user gives its name and the kernel its index
 * @param sides for each dimension of the set, {@code src} or {@code dst}
 */
record IpSet(SetName set, List<String> sides) implements Ematch {
    private static final int STRUCT_BYTES = 4;
    private static final int IPSET_DIM_MAX = 6;

    static IpSet parse(Arguments arguments) {
        ByteString name = arguments.next("the set").bytes();
        Numbers.within("length of the name", name.size(), 1, IpSets.IPSET_MAXNAMELEN - 1);
        String word = arguments.next("src or dst").text();
        List<String> sides = List.of(word.split(",", -1));
        if (sides.size() > IPSET_DIM_MAX || !List.of("src", "dst").containsAll(sides)) {
            throw new IllegalArgumentException(Printable.quote(word)
                    + " does not say where to look; give src or dst for each of the set's dimensions, as in src,dst");
        }
        return new IpSet(new SetName(new String(name.toByteArray(), UTF_8), IpSets.IPSET_INVALID_ID), sides);
    }

    static @Nullable IpSet decode(Payload data) {
        if (data.size() < STRUCT_BYTES || data.u8(2) == 0 || data.u8(2) > IPSET_DIM_MAX) {
            return null;
        }
        List<String> sides = new ArrayList<>();
        for (int dimension = 1; dimension <= data.u8(2); dimension++) {
            sides.add((data.u8(3) >> dimension & 1) != 0 ? "src" : "dst");
        }
        return new IpSet(new SetName(null, data.u16(0)), List.copyOf(sides));
    }

    @Override
    public EmatchKind kind() {
        return EmatchKind.IPSET;
    }

    @Override
    public void encode(PayloadWriter out) {
        int flags = 0;
        for (int i = 0; i < sides.size(); i++) {
            flags |= sides.get(i).equals("src") ? 1 << (i + 1) : 0;
        }
        out.u16(set.index()).u8(sides.size()).u8(flags);
    }

    @Override
    public String text() {
        return Printable.text(name()) + " " + String.join(",", sides);
    }

    @Override
    public String typed() {
        return ByteString.of(name().getBytes(UTF_8)).typed() + " " + String.join(",", sides);
    }

    @Override
    public void printJson(Output out) {
        out.json("set", set.name());
        out.json("index", set.index());
        out.json("flags", sides);
    }

    @Override
    public boolean canBeTyped() {
        return set.name() != null;
    }

    private String name() {
        return set.name() == null ? "[set " + set.index() + "]" : set.name();
    }
}
