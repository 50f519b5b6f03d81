package org.jqdisc.internal.message;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/**
 * Where filters hang: at a parent on a device, or in a shared block.
 *
 * @param device null for a block
 * @param parent {@link Handle#NONE} for the root qdisc, whatever its handle
 * @param block 0 for a device
 */
public record Attachment(@Nullable String device, Handle parent, long block) {
    public static final Handle INGRESS = Handle.ofBits(0xFFFFFFF2);
    public static final Handle EGRESS = Handle.ofBits(0xFFFFFFF3);

    /** The device index which says that the parent's field holds a block's index. */
    public static final int BLOCK_DEVICE = -1;

    public static Attachment ofDevice(String device) {
        return new Attachment(requireNonNull(device), Handle.NONE, 0);
    }

    public static Attachment ofBlock(long block) {
        return new Attachment(null, Handle.NONE, Numbers.within("block", block, 1, Numbers.MAX_U32));
    }

    /** Sent as it is, {@link Handle#ROOT} would name the qdisc ffff:, which is the ingress qdisc. */
    public Attachment below(Handle chosen) {
        if (device == null) {
            throw new IllegalArgumentException("a block has no parent; name either a block, or a device and a parent");
        }
        return new Attachment(device, chosen.equals(Handle.ROOT) ? Handle.NONE : chosen, 0);
    }

    /** The device or block alone. */
    public Attachment whole() {
        return new Attachment(device, Handle.NONE, block);
    }

    /** The keyword that stands for the parent, if it has one. */
    @Nullable
    public String direction() {
        return parent.equals(INGRESS) ? "ingress" : parent.equals(EGRESS) ? "egress" : null;
    }

    List<String> words() {
        if (device == null) {
            return List.of("block", Long.toString(block));
        }
        String direction = direction();
        if (direction != null) {
            return List.of("dev", device, direction);
        }
        return parent.equals(Handle.NONE)
                ? List.of("dev", device)
                : List.of("dev", device, "parent", parent.toString());
    }

    @Override
    public String toString() {
        return Printable.text(String.join(" ", words()));
    }
}
