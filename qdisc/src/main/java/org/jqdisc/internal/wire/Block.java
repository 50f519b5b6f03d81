package org.jqdisc.internal.wire;

import org.jqdisc.netlink.Attribute;
import org.jspecify.annotations.Nullable;

/**
 * One run of bytes in a payload: the struct at its front, or the value of an attribute. Fields that
 * share a struct share the one instance.
 */
public final class Block {
    /** The struct at the front of the payload, whose size the {@link Layout} gives. */
    public static final Block HEADER = new Block(null, 0, 0, false);

    private final @Nullable Block parent;
    private final int type;
    private final int size;
    private final boolean flaggedAsNested;

    private Block(@Nullable Block parent, int type, int size, boolean flaggedAsNested) {
        this.parent = parent;
        this.type = type;
        this.size = size;
        this.flaggedAsNested = flaggedAsNested;
    }

    /** An attribute that holds one number, a table, or other attributes. */
    public static Block attribute(int type) {
        return new Block(null, type, 0, false);
    }

    /** An attribute that holds a struct of {@code size} bytes. */
    public static Block struct(int type, int size) {
        return new Block(null, type, size, false);
    }

    /** An attribute that holds others and says so in its type, as strict parsers demand. */
    public static Block nest(int type) {
        return new Block(null, type, 0, true);
    }

    /** The same block, inside the attribute {@code outer}. */
    public Block within(Block outer) {
        return new Block(outer, type, size, flaggedAsNested);
    }

    public Slot u8() {
        return u8(0);
    }

    public Slot u8(int offset) {
        return new Slot(this, offset, Byte.BYTES, false, 0);
    }

    public Slot u16() {
        return u16(0);
    }

    public Slot u16(int offset) {
        return new Slot(this, offset, Short.BYTES, false, 0);
    }

    public Slot u32() {
        return u32(0);
    }

    public Slot u32(int offset) {
        return new Slot(this, offset, Integer.BYTES, false, 0);
    }

    public Slot u64() {
        return u64(0);
    }

    public Slot u64(int offset) {
        return new Slot(this, offset, Long.BYTES, false, 0);
    }

    /** An empty attribute, which means 1 by being there. */
    public Slot presence() {
        return new Slot(this, 0, 0, false, 0);
    }

    public int type() {
        return type;
    }

    @Nullable
    Block parent() {
        return parent;
    }

    int size() {
        return size;
    }

    int typeWithFlags() {
        return flaggedAsNested ? type | Attribute.NESTED : type;
    }
}
