package org.jqdisc.internal.wire;

import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Attributes;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** What has been read of one attribute and of those inside it. Repetitions of an attribute share one record. */
final class Coverage {
    private final int type;
    private final List<Coverage> inner = new ArrayList<>(0);
    private final List<Slot> slots = new ArrayList<>(0);
    private boolean opened;
    private boolean takenWhole;
    private boolean rejected;
    private int structSize;

    Coverage(int type) {
        this.type = type;
    }

    /** The record of this path, which starts from here. Asking for it counts as knowing the attributes on the way. */
    Coverage at(AttributePath path) {
        if (path == HEADER) {
            return this;
        }
        Coverage outer = path.parent() == null ? this : at(path.parent());
        outer.opened = true;
        Coverage found = outer.find(path.type());
        if (found == null) {
            found = new Coverage(path.type());
            outer.inner.add(found);
        }
        return found;
    }

    void takeWhole() {
        takenWhole = true;
    }

    /** {@code size} is that of the struct which the slot is in, or 0. */
    void read(Slot slot, int size) {
        slots.add(slot);
        structSize = Math.max(structSize, size);
    }

    void reject() {
        rejected = true;
    }

    /** Adds what was not read among these attributes, which are the ones inside this one. */
    void addUnknown(
            Attributes attributes, List<Integer> path, @Nullable Payload outermost, List<UnknownAttribute> unknown) {
        for (Attribute attribute : attributes) {
            Coverage known = find(attribute.type());
            Payload bytes = attribute.payload();
            boolean understood = known != null && known.covers(bytes);
            if (!understood || (known != null && known.opened)) {
                List<Integer> below = new ArrayList<>(path);
                below.add(attribute.type());
                Payload outer = outermost == null ? bytes : outermost;
                if (known != null && understood) {
                    known.addUnknown(bytes.attributes(), below, outer, unknown);
                } else {
                    unknown.add(new UnknownAttribute(List.copyOf(below), bytes, outer));
                }
            }
        }
    }

    /** False for a number that means nothing to us, a flag without a name, or a struct that has grown. */
    boolean covers(Payload bytes) {
        if (rejected) {
            return false;
        }
        for (int at = structSize; structSize > 0 && !takenWhole && at < bytes.size(); at++) {
            if (bytes.u8(at) != 0) {
                return false;
            }
        }
        for (Slot slot : slots) {
            Long word = slot.mask() == 0 || takenWhole ? null : OptionReader.numberIn(bytes, slot.bits(0));
            if (word != null && (word & ~bitsReadAt(slot.offset())) != 0) {
                return false;
            }
        }
        return true;
    }

    private long bitsReadAt(int offset) {
        long bits = 0;
        for (Slot slot : slots) {
            bits |= slot.offset() != offset ? 0 : slot.mask() == 0 ? -1 : slot.mask();
        }
        return bits;
    }

    private @Nullable Coverage find(int innerType) {
        for (int i = 0; i < inner.size(); i++) {
            if (inner.get(i).type == innerType) {
                return inner.get(i);
            }
        }
        return null;
    }
}
