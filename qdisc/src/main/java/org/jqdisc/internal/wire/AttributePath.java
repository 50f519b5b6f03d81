package org.jqdisc.internal.wire;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.netlink.Attribute;
import org.jspecify.annotations.Nullable;

/**
 * Where one run of bytes is in a payload: the struct at its front, or the value of an attribute at any depth. Fields
 * that share a struct share the one instance.
 */
public final class AttributePath {
    /** The struct at the front of the payload, whose size the {@link Layout} gives. */
    public static final AttributePath HEADER = new AttributePath(null, 0, 0, false);

    private final @Nullable AttributePath parent;
    private final int type;
    private final int size;
    private final boolean flaggedAsNested;

    private AttributePath(@Nullable AttributePath parent, int type, int size, boolean flaggedAsNested) {
        this.parent = parent;
        this.type = type;
        this.size = size;
        this.flaggedAsNested = flaggedAsNested;
    }

    /** An attribute that holds one number, a table, or other attributes. */
    public static AttributePath attribute(int type) {
        return new AttributePath(null, type, 0, false);
    }

    /** An attribute that holds a struct of {@code size} bytes. */
    public static AttributePath struct(int type, int size) {
        return new AttributePath(null, type, size, false);
    }

    /** An attribute that holds others and says so in its type, as strict parsers demand. */
    public static AttributePath nest(int type) {
        return new AttributePath(null, type, 0, true);
    }

    /** The same attribute, inside the attribute {@code outer}. */
    public AttributePath within(AttributePath outer) {
        return new AttributePath(outer, type, size, flaggedAsNested);
    }

    public Slot u8() {
        return u8(0);
    }

    public Slot u8(int offset) {
        return new Slot(this, offset, Byte.BYTES);
    }

    public Slot u16() {
        return u16(0);
    }

    public Slot u16(int offset) {
        return new Slot(this, offset, Short.BYTES);
    }

    public Slot u32() {
        return u32(0);
    }

    public Slot u32(int offset) {
        return new Slot(this, offset, Integer.BYTES);
    }

    public Slot u64() {
        return u64(0);
    }

    public Slot u64(int offset) {
        return new Slot(this, offset, Long.BYTES);
    }

    /** An empty attribute, which means 1 by being there. */
    public Slot presence() {
        return new Slot(this, 0, 0);
    }

    /** The types that lead here, outermost first. The header has none. */
    public List<Integer> types() {
        List<Integer> types = parent == null ? new ArrayList<>() : parent.types();
        if (this != HEADER) {
            types.add(type);
        }
        return types;
    }

    public int type() {
        return type;
    }

    @Nullable
    AttributePath parent() {
        return parent;
    }

    int size() {
        return size;
    }

    int typeWithFlags() {
        return flaggedAsNested ? type | Attribute.NESTED : type;
    }
}
