package org.jqdisc.netlink;

import java.util.List;

/**
 * A listing from the kernel.
 *
 * @param messages its entries
 * @param consistent false if it changed during every attempt to read it, so that entries may be missing or repeated
 */
public record Dump(List<Message> messages, boolean consistent) {
    public Dump {
        messages = List.copyOf(messages);
    }
}
