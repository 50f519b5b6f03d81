package org.jqdisc.internal.wire;

import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Attributes;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/**
 * A payload from the kernel. Whatever is missing or too short reads as absent, never as zero. It keeps track of what is
 * read, at any depth, so that it can tell what was not.
 */
public final class OptionReader {
    private final Layout layout;
    private final Payload payload;
    private final Attributes attributes;
    private final Coverage coverage;

    public OptionReader(Layout layout, Payload payload) {
        this(layout, payload, new Coverage(0));
    }

    private OptionReader(Layout layout, Payload payload, Coverage coverage) {
        this.layout = layout;
        this.payload = payload;
        this.attributes = payload.attributes(layout.hasAttributes() ? layout.headerSize() : payload.size());
        this.coverage = coverage;
    }

    /** The bytes at this path, all of which then count as understood. */
    public @Nullable Payload get(AttributePath path) {
        coverage.at(path).takeWhole();
        return find(path);
    }

    /** Whether the attribute is there. This makes it a known one, but says nothing of what is inside it. */
    public boolean has(AttributePath path) {
        coverage.at(path);
        return find(path) != null;
    }

    public @Nullable Long get(Slot slot) {
        cover(slot);
        return holds(slot.condition()) ? numberIn(find(slot.path()), slot) : null;
    }

    /** The slot's number in each repetition of its attribute, or null if there is none. */
    public @Nullable List<Long> getAll(Slot slot) {
        cover(slot);
        List<Long> numbers = new ArrayList<>();
        for (Payload bytes : findAll(slot.path())) {
            Long number = numberIn(bytes, slot);
            if (number != null) {
                numbers.add(number);
            }
        }
        return numbers.isEmpty() ? null : List.copyOf(numbers);
    }

    /** The slot's number in each element of an array with this step in bytes, as far as the array goes. */
    public List<Long> getArray(Slot first, int step) {
        Payload bytes = get(first.path());
        List<Long> numbers = new ArrayList<>();
        for (Long number = numberIn(bytes, first);
                number != null;
                number = numberIn(bytes, first.inElement(numbers.size(), step))) {
            numbers.add(number);
        }
        return List.copyOf(numbers);
    }

    /** Each repetition of an attribute, within each repetition of those around it. */
    public List<Payload> getAll(AttributePath path) {
        coverage.at(path).takeWhole();
        return findAll(path);
    }

    /** The same, but what is inside them still has to be read to count as understood. */
    public List<Payload> peekAll(AttributePath path) {
        return findAll(path);
    }

    /** A reader for each repetition of an attribute that holds others. What they leave unread is unknown here too. */
    public List<OptionReader> inside(AttributePath path) {
        List<OptionReader> readers = new ArrayList<>();
        for (Payload bytes : findAll(path)) {
            readers.add(new OptionReader(Layout.attributes(), bytes, coverage.at(path)));
        }
        return readers;
    }

    /** Every attribute, for a kind that repeats one or gives their order a meaning. */
    public Attributes attributes() {
        return attributes;
    }

    /** Says that what was read at this path stands for nothing that we know. */
    public void reject(AttributePath path) {
        coverage.at(path).reject();
    }

    /** What has not been understood so far. */
    public List<UnknownAttribute> unknown() {
        for (AttributePath path : layout.ignored()) {
            coverage.at(path).takeWhole();
        }
        List<UnknownAttribute> unknown = new ArrayList<>(0);
        Payload header =
                layout.hasAttributes() ? payload.slice(0, Math.min(layout.headerSize(), payload.size())) : payload;
        if (!coverage.covers(header)) {
            unknown.add(UnknownAttribute.whole(header));
        }
        coverage.addUnknown(attributes, List.of(), null, unknown);
        return unknown;
    }

    static @Nullable Long numberIn(@Nullable Payload bytes, Slot slot) {
        int at = slot.offset();
        if (bytes == null || bytes.size() < at + slot.width()) {
            return null;
        }
        long stored = switch (slot.width()) {
            case Byte.BYTES -> bytes.u8(at);
            case Short.BYTES -> bytes.u16(at);
            case Integer.BYTES -> bytes.u32(at);
            case Long.BYTES -> bytes.u64(at);
            default -> 1;
        };
        long number = slot.inOrder(stored, bytes.order());
        if (slot.mask() != 0) {
            return (number & slot.mask()) >>> slot.shift();
        }
        int unused = Long.SIZE - slot.width() * Byte.SIZE;
        return slot.signed() ? number << unused >> unused : number;
    }

    private void cover(Slot slot) {
        AttributePath path = slot.path();
        coverage.at(path).read(slot, path == HEADER ? layout.headerSize() : path.size());
    }

    private @Nullable Payload find(AttributePath path) {
        if (path == HEADER) {
            return payload;
        }
        Attributes siblings = attributes;
        if (path.parent() != null) {
            Payload outer = find(path.parent());
            if (outer == null) {
                return null;
            }
            siblings = outer.attributes();
        }
        Attribute attribute = siblings.find(path.type());
        return attribute == null ? null : attribute.payload();
    }

    private List<Payload> findAll(AttributePath path) {
        List<Payload> found = new ArrayList<>();
        if (path.parent() == null) {
            collect(attributes, path, found);
        } else {
            for (Payload outer : findAll(path.parent())) {
                collect(outer.attributes(), path, found);
            }
        }
        return found;
    }

    private static void collect(Attributes siblings, AttributePath path, List<Payload> found) {
        for (Attribute attribute : siblings) {
            if (attribute.type() == path.type()) {
                found.add(attribute.payload());
            }
        }
    }

    private boolean holds(@Nullable Slot condition) {
        Long flag = condition == null ? null : numberIn(find(condition.path()), condition);
        return condition == null || (flag != null && flag != 0);
    }
}
