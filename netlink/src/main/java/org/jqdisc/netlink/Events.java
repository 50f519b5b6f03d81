package org.jqdisc.netlink;

import java.util.List;

/**
 * Notifications from the kernel.
 *
 * @param messages those that arrived
 * @param dropped whether the kernel dropped some because they were not read in time; list the state afresh then
 */
public record Events(List<Message> messages, boolean dropped) {
    public Events {
        messages = List.copyOf(messages);
    }
}
