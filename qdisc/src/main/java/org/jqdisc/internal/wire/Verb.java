package org.jqdisc.internal.wire;

import java.util.Locale;
import org.jqdisc.netlink.Flags;

/** The ways to alter a qdisc or class. */
public enum Verb {
    ADD(Flags.CREATE | Flags.EXCL),
    CHANGE(0),
    REPLACE(Flags.CREATE | Flags.REPLACE),
    LINK(Flags.REPLACE),
    DELETE(0);

    private final int flags;

    Verb(int flags) {
        this.flags = flags;
    }

    /** A class is always replaced in place, so the kernel has no use for the flag there. */
    public int flags(boolean isClass) {
        return isClass ? flags & ~Flags.REPLACE : flags;
    }

    public boolean mayCreate() {
        return (flags & Flags.CREATE) != 0;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
