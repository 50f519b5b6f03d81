package org.jqdisc.internal.wire;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Attributes;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** A payload from the kernel. Whatever is missing or too short reads as absent, never as zero. */
public final class Incoming {
    private final Layout layout;
    private final Payload payload;
    private final Attributes attributes;
    private final BitSet askedFor = new BitSet();

    public Incoming(Layout layout, Payload payload) {
        this.layout = layout;
        this.payload = payload;
        int start = layout.hasAttributes() ? Math.min((layout.headerSize() + 3) & ~3, payload.size()) : payload.size();
        this.attributes = payload.slice(start).attributes();
    }

    public @Nullable Payload get(Block block) {
        if (block == Block.HEADER) {
            return payload;
        }
        Block parent = block.parent();
        if (parent == null) {
            askedFor.set(block.type());
            return valueOf(attributes.find(block.type()));
        }
        Payload outer = get(parent);
        return outer == null ? null : valueOf(outer.attributes().find(block.type()));
    }

    public @Nullable Long get(Slot slot) {
        Payload bytes = get(slot.block());
        return holds(slot.condition()) ? numberIn(bytes, slot) : null;
    }

    /** The slot's number in each repetition of its attribute, or null if there is none. */
    public @Nullable List<Long> getAll(Slot slot) {
        List<Long> numbers = new ArrayList<>();
        for (Payload bytes : getAll(slot.block())) {
            Long number = numberIn(bytes, slot);
            if (number != null) {
                numbers.add(number);
            }
        }
        return numbers.isEmpty() ? null : List.copyOf(numbers);
    }

    /** Each repetition of an attribute, within each repetition of those around it. */
    public List<Payload> getAll(Block block) {
        List<Payload> found = new ArrayList<>();
        Block parent = block.parent();
        if (parent == null) {
            askedFor.set(block.type());
            collect(attributes, block, found);
        } else {
            for (Payload outer : getAll(parent)) {
                collect(outer.attributes(), block, found);
            }
        }
        return found;
    }

    private static void collect(Attributes siblings, Block block, List<Payload> found) {
        for (Attribute attribute : siblings) {
            if (attribute.type() == block.type()) {
                found.add(attribute.payload());
            }
        }
    }

    private static @Nullable Long numberIn(@Nullable Payload bytes, Slot slot) {
        int at = slot.offset();
        if (bytes == null || bytes.size() < at + slot.width()) {
            return null;
        }
        long number = switch (slot.width()) {
            case Byte.BYTES -> bytes.u8(at);
            case Short.BYTES -> bytes.u16(at);
            case Integer.BYTES -> bytes.u32(at);
            case Long.BYTES -> bytes.u64(at);
            default -> 1;
        };
        if (slot.mask() != 0) {
            return (number & slot.mask()) >>> slot.shift();
        }
        int unused = Long.SIZE - slot.width() * Byte.SIZE;
        return slot.signed() ? number << unused >> unused : number;
    }

    /** Every attribute, for a kind that repeats one or gives their order a meaning. */
    public Attributes attributes() {
        return attributes;
    }

    /** The attributes that nothing has asked for so far. */
    public List<Attribute> unread() {
        List<Attribute> unread = new ArrayList<>(0);
        for (Attribute attribute : attributes) {
            if (!askedFor.get(attribute.type()) && !layout.ignored().contains(attribute.type())) {
                unread.add(attribute);
            }
        }
        return unread;
    }

    private boolean holds(@Nullable Slot condition) {
        Long flag = condition == null ? null : get(condition);
        return condition == null || (flag != null && flag != 0);
    }

    private static @Nullable Payload valueOf(@Nullable Attribute attribute) {
        return attribute == null ? null : attribute.payload();
    }
}
