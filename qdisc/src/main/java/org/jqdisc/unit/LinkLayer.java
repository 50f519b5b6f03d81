package org.jqdisc.unit;

/** The framing that decides how many bytes a packet takes on the wire. */
public enum LinkLayer {
    /** Not stated; counted as Ethernet is. */
    UNSPECIFIED,
    /** A packet takes its own length. */
    ETHERNET,
    /** A packet takes whole 53-byte cells, each of which carries 48 bytes. */
    ATM
}
