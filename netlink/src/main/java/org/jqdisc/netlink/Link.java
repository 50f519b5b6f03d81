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
    public Link {
        alternativeNames = List.copyOf(alternativeNames);
    }
}
