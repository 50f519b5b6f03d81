package org.jqdisc.internal.declare;

/** A default that the kernel takes from the device, as an integer on the wire. */
public record DeviceDefault(int frames, boolean forEachQueuedPacket) {
    /** The device's txqueuelen, in packets. */
    public static final DeviceDefault QUEUE_LENGTH = new DeviceDefault(0, true);

    /** The bytes of as many full frames. */
    public static final DeviceDefault QUEUE_OF_FRAMES = new DeviceDefault(1, true);

    /** The bytes of this many full frames. */
    public static DeviceDefault frames(int count) {
        return new DeviceDefault(count, false);
    }

    public long in(Surroundings surroundings) {
        return (frames == 0 ? 1 : frames * surroundings.frame())
                * (forEachQueuedPacket ? surroundings.queueLength() : 1);
    }
}
