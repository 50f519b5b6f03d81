package org.jqdisc.kmod.contract;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A qdisc has not kept the contract. */
public final class Breach extends RuntimeException {
    private Breach(String message) {
        super(message);
    }

    /** {@code where} is a tree, a kind, or whatever else helps to find the fault. */
    static void require(boolean holds, String expectation, Object... where) {
        if (!holds) {
            throw new Breach("expected " + expectation + ": "
                    + Stream.of(where).map(String::valueOf).collect(Collectors.joining("; ")));
        }
    }

    static void requireCount(long found, long expected, String what, Object... where) {
        require(found == expected, expected + " " + what + ", but found " + found, where);
    }
}
