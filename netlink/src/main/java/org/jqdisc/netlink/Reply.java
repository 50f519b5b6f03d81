package org.jqdisc.netlink;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a request that the kernel carried out.
 *
 * @param messages what it sent before its acknowledgement
 * @param warning what it had to say although it agreed
 */
public record Reply(List<Message> messages, @Nullable String warning) {
    public Reply {
        messages = List.copyOf(messages);
    }
}
