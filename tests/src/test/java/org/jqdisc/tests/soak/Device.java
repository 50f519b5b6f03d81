package org.jqdisc.tests.soak;

import java.util.Locale;

/** The devices that the storm passes over. */
enum Device {
    /** Carries real TCP besides the frames. */
    LO("true"),
    /** Slow, so that it pushes back and hands packets back to its root. */
    ETH2("true"),
    /** Has two transmit queues. */
    MULTI("ip link add multi up mtu 9000 numtxqueues 2 type dummy"),
    /** Shares each of its packets with {@link #MULTI}, so both see clones. */
    MIRRORED("""
            ip link add mirrored up mtu 9000 type dummy
            tc qdisc add dev mirrored clsact
            tc filter add dev mirrored egress matchall action mirred egress mirror dev multi"""),
    /** Passes its packets on to {@link #MIRRORED}, with a tag that is not yet in their bytes. */
    VLAN("ip link add link mirrored name vlan up type vlan id 7");

    private final String creation;

    Device(String creation) {
        this.creation = creation;
    }

    /** The commands that make it. */
    String creation() {
        return creation;
    }

    /**
     * Only such a device gets real-time classes. hfsc itself never again serves one that held packets when the link
     * went down, whatever its child.
     */
    boolean staysUp() {
        return this == MIRRORED;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
