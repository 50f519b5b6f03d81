package org.jqdisc.observe;

import org.jqdisc.Node;
import org.jqdisc.TrafficClass;
import org.jqdisc.unit.Handle;

/** What tells one qdisc or class from all others. Default qdiscs share a handle, so the parent counts too. */
record Identity(String device, boolean isClass, String kind, Handle handle, Handle parent) {
    static Identity of(Node node) {
        return new Identity(
                node.device(), node instanceof TrafficClass, node.kind().name(), node.handle(), node.parent());
    }

    String type() {
        return isClass ? "class" : "qdisc";
    }

    /** As tc shows it. */
    String handleWord() {
        return handle.equals(Handle.NONE) ? "0:" : handle.toString();
    }
}
