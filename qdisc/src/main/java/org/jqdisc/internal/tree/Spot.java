package org.jqdisc.internal.tree;

import org.jqdisc.internal.rtnl.Wanted;
import org.jqdisc.unit.Handle;

/** What makes a node the same one in two trees: for a class its id, and for a qdisc the parent that it hangs at. */
record Spot(String device, boolean isClass, Handle id) {
    static Spot of(Wanted node) {
        return new Spot(node.device(), node.isClass(), node.isClass() ? node.handle() : node.parent());
    }
}
