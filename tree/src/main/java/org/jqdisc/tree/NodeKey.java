package org.jqdisc.tree;

import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.unit.Handle;

/** What makes a node the same one in two trees: for a class its id, and for a qdisc the parent that it hangs at. */
record NodeKey(String device, boolean isClass, Handle id) {
    static NodeKey of(NodeRequest node) {
        return new NodeKey(node.device(), node.isClass(), node.isClass() ? node.handle() : node.parent());
    }
}
