package org.jqdisc;

import org.jqdisc.unit.Handle;

/** A qdisc or class as the kernel reported it. Immutable. */
public interface Node {
    /** Returns the device's name, or {@code if} and its index if the device has gone since. */
    String device();

    /** Returns the device's index. */
    int deviceIndex();

    /** Returns the qdisc's kind, or for a class the kind of its qdisc. */
    Kind kind();

    /** Returns the handle, which is {@link Handle#NONE} for a qdisc that the kernel installed by default. */
    Handle handle();

    /** Returns the class or qdisc above, {@link Handle#ROOT} or {@link Handle#INGRESS}. */
    Handle parent();

    /** Returns the settings. */
    Options options();

    /** Returns the counters. */
    Statistics statistics();
}
