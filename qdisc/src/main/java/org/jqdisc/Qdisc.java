package org.jqdisc;

import java.util.Optional;
import java.util.OptionalLong;

/** An installed qdisc. */
public interface Qdisc extends Node {
    /** Returns true if the device's hardware does the qdisc's work. */
    boolean isOffloaded();

    /** Returns the shared block of filters for arriving packets, if there is one. */
    OptionalLong ingressBlock();

    /** Returns the shared block of filters for leaving packets, if there is one. */
    OptionalLong egressBlock();

    /** Returns how the qdisc accounts for packet sizes, if that was set. */
    Optional<SizeTable> sizeTable();
}
