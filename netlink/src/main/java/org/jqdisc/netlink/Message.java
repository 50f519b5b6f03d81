package org.jqdisc.netlink;

/**
 * A netlink message. Its length, sequence number and port are the connection's business.
 *
 * @param type what it is, such as {@code RTM_NEWQDISC}
 * @param flags a sum of {@link Flags}
 * @param payload everything after the 16-byte header
 */
public record Message(int type, int flags, Payload payload) {
    /** The size of the header, from whose start {@link NetlinkException#offset()} counts. */
    public static final int HEADER_BYTES = 16;

    /** Whether all bits of {@code flag} are set. */
    public boolean has(int flag) {
        return (flags & flag) == flag;
    }
}
