package org.jqdisc.netlink;

/**
 * One type-length-value item.
 *
 * @param type the attribute's number, without its flag bits
 * @param nested whether the sender flagged it as holding attributes; older parts of the kernel nest without the flag
 * @param payload its value, without header and padding
 */
public record Attribute(int type, boolean nested, Payload payload) {
    /** The flag to add to the type of an attribute that holds attributes. */
    public static final int NESTED = 0x8000;

    static final int TYPE_MASK = 0x3fff;
    static final int HEADER_BYTES = 4;
}
