package org.jqdisc.kmod;

/** Root's shell in a running guest. */
@FunctionalInterface
public interface GuestShell {
    /** Returns what a script prints. Throws if one of its commands fails, or if the machine does. */
    String run(String script);
}
