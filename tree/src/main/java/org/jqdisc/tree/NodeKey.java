package org.jqdisc.tree;

import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** What makes a node the same one in two trees: for a class its id, and for a qdisc the parent that it hangs at. */
record NodeKey(String device, boolean isClass, Handle id) {
    static NodeKey of(NodeRequest node) {
        return new NodeKey(node.device(), node.isClass(), node.isClass() ? node.handle() : node.parent());
    }

    // A record's own two methods are slow until the optimising compiler has had them, and apply runs without it.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NodeKey that
                && id.equals(that.id)
                && isClass == that.isClass
                && device.equals(that.device);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * device.hashCode() + id.bits() + id.major()) + (isClass ? 1 : 0);
    }
}
