package org.jqdisc;

import org.jqdisc.unit.Handle;

/** Chooses the qdiscs or classes to list. Immutable: each method returns a copy. */
public interface Query {
    /** Chooses from all devices. */
    static Query all() {
        return Implementation.queryAll();
    }

    /** Chooses from one device. */
    static Query device(String name) {
        return Implementation.query(name);
    }

    /** Keeps the qdisc that hangs at this parent, or the classes of the qdisc that the parent is part of. */
    Query parent(Handle parent);

    /** Keeps the qdisc or class that has this handle. */
    Query handle(Handle handle);

    /** Includes the default qdiscs inside classes, which the kernel otherwise hides. */
    Query withInvisible();
}
