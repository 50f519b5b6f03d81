package org.jqdisc.internal.declare;

/** What sets a kind apart in the kernel, beyond its options. */
public enum KindTrait {
    /** It drops or marks to keep its queue short. */
    AQM,
    /** No kernel is built without it. */
    BUILT_IN,
    /** It has no queue, and stands at the device's ingress with the handle ffff:. */
    AT_INGRESS,
    /** It has filters for arriving and for leaving packets, under two parents of their own. */
    FILTERS_BOTH_WAYS,
    /** Users add its classes. */
    ADDED_CLASSES,
    /** Its classes have no hierarchy, and are all reported at the top. */
    FLAT_CLASSES,
    /** It has a class for each band or transmit queue. What other kinds list is their one child, or flows. */
    FIXED_CLASSES,
    /** Its classes can have filters of their own. */
    FILTERS_IN_CLASSES,
    /** It fails to describe its class, which the kernel takes for the end of the device's listing. */
    ENDS_CLASS_LISTING,
    /** Once its child is deleted it makes a new default one, or needs none. Most others would drop everything. */
    OUTLIVES_CHILD,
    /** A change has the kernel put a new fifo in place of its child. */
    LOSES_CHILD_ON_CHANGE,
    /** A change to it, or to one of its classes if it has any, sets all options and is checked exactly as a new one is. */
    CHECKS_CHANGE_AS_NEW,
    /** It may set up the device's queues or hardware, so a second one cannot be tried beside it. */
    CONFIGURES_DEVICE
}
