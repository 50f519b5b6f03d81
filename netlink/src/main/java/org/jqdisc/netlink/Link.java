package org.jqdisc.netlink;

import java.util.List;

/**
 * A network device, with its names as {@link DeviceNames} spells them. A number that the kernel did not report
 * is 0.
 *
 * @param index the kernel's number for it, unique in its namespace
 * @param name its main name, of up to 15 bytes
 * @param alternativeNames its other names, of up to 127 bytes each
 * @param mtu the largest packet it sends, in bytes
 * @param txQueueLength the default length of its queue, in packets
 * @param txQueues how many transmit queues it has
 * @param hardwareType its {@code ARPHRD_} number, such as 1 for Ethernet
 */
public record Link(
        int index,
        String name,
        List<String> alternativeNames,
        int mtu,
        int txQueueLength,
        int txQueues,
        int hardwareType) {
    private static final int ARPHRD_ETHER = 1;
    private static final int ARPHRD_PPP = 512;
    private static final int ARPHRD_LOOPBACK = 772;
    private static final int ETHERNET_HEADER = 14;
    private static final int PPP_HEADER = 4;

    public Link {
        alternativeNames = List.copyOf(alternativeNames);
    }

    /** The bytes of a full packet with the link's header, as a qdisc counts them. */
    public long largestFrame() {
        boolean ethernet = hardwareType == ARPHRD_ETHER || hardwareType == ARPHRD_LOOPBACK;
        return (long) mtu + (ethernet ? ETHERNET_HEADER : hardwareType == ARPHRD_PPP ? PPP_HEADER : 0);
    }
}
