package org.jqdisc.netlink;

/** The part of the kernel that a socket talks to. */
enum Protocol {
    ROUTE(0),
    GENERIC(16);

    final int number;

    Protocol(int number) {
        this.number = number;
    }
}
