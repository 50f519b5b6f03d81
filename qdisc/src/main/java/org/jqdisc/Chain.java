package org.jqdisc;

import java.util.Optional;

/** A numbered list of filters at one parent or block. Packets start in chain 0. Immutable. */
public interface Chain {
    /** Returns the chain's number. */
    long index();

    /** Returns the rule whose masks every filter of the chain must keep within, if the chain has one. */
    Optional<FilterRule> template();

    /** Returns the request that {@linkplain Filters#addChain adds} it again, unless that would lose anything. */
    Optional<FilterRequest> request();
}
