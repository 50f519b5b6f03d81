package org.jqdisc;

import org.jqdisc.unit.Handle;

/** A class of an installed qdisc. */
public interface TrafficClass extends Node {
    /** Returns the handle of the qdisc that the class holds, or {@link Handle#NONE}. */
    Handle leaf();
}
