package org.jqdisc.internal.host;

import java.nio.file.Path;
import org.jqdisc.internal.text.LinkSpeed;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.netlink.Ethtool;
import org.jqdisc.netlink.NetlinkException;
import org.jspecify.annotations.Nullable;

/** The speeds of a namespace's devices, for rates given in percent. */
public record DeviceSpeeds(@Nullable Path namespace) implements LinkSpeeds {
    private static final long MEGABIT = 1_000_000;

    @Override
    public LinkSpeed speedOf(String device) {
        return new LinkSpeed() {
            @Override
            public long bitsPerSecond() {
                long megabits = megabits(device);
                if (megabits <= 0) {
                    throw new IllegalArgumentException("the speed of " + Printable.quote(device)
                            + " is not known, so a percentage means nothing; give a rate, such as 10mbit");
                }
                return megabits * MEGABIT;
            }
        };
    }

    private long megabits(String device) {
        try {
            return Ethtool.speed(namespace, device).orElse(0);
        } catch (NetlinkException e) {
            throw new IllegalArgumentException(
                    "cannot ask for the speed of " + Printable.quote(device) + ": " + e.getMessage(), e);
        }
    }
}
