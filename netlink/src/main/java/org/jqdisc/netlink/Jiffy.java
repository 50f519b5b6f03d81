package org.jqdisc.netlink;

import java.time.Duration;

/** The kernel's timer tick, to which it rounds some settings up. */
public final class Jiffy {
    /** The clock that advances once in each tick. */
    private static final int CLOCK_MONOTONIC_COARSE = 6;

    private Jiffy() {}

    public static Duration length() throws NetlinkException {
        int nanos = LibC.get().clockResolution(CLOCK_MONOTONIC_COARSE);
        NetlinkException.check(nanos, "cannot read the length of the kernel's tick");
        return Duration.ofNanos(nanos);
    }
}
