package org.jqdisc;

import org.jqdisc.internal.rtnl.Session;

/** Reaches the constructors that the public API keeps to itself. */
public final class Scripted {
    private Scripted() {}

    public static TrafficControl over(Session session) {
        return new TrafficControl(new Implementation(session));
    }
}
