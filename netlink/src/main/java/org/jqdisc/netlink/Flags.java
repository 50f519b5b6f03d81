package org.jqdisc.netlink;

/** The bits of {@link Message#flags()}. The upper byte's meaning depends on the kind of message. */
public final class Flags {
    public static final int REQUEST = 0x01;
    public static final int MULTI = 0x02;
    public static final int ACK = 0x04;
    public static final int ECHO = 0x08;
    public static final int DUMP_INTERRUPTED = 0x10;

    // On a request that reads.
    public static final int DUMP = 0x300;

    // On a request that deletes: all of a kind.
    public static final int ROOT = 0x100;

    // On a request that creates.
    public static final int REPLACE = 0x100;
    public static final int EXCL = 0x200;
    public static final int CREATE = 0x400;

    // On an acknowledgement.
    static final int CAPPED = 0x100;
    static final int ACK_ATTRIBUTES = 0x200;

    private Flags() {}
}
