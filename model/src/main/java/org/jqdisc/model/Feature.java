package org.jqdisc.model;

/** A service of the shell. A module carries code only for those that its algorithm asks for. */
public enum Feature {
    /** Queues 0 and 1, with the {@code select} hook. Otherwise queue 1 stays empty. */
    TWO_QUEUES,

    /** Each queued packet carries its time of arrival and the note that it was placed with. */
    TIMESTAMPS,

    /** The shell adds up the memory that queued packets occupy. */
    MEMORY,

    /** The {@code dequeue} hook may mark and drop. A parent's peek then takes the packet out of the queues early. */
    DEQUEUE_VERDICTS,

    /** Packets fall into three classes: by the {@code classify} hook, else by priority, else by tc filters. */
    CLASSES,

    /** While the core's {@code splits_gso} says so, an aggregate is classified once and enqueued as segments. */
    SPLIT_GSO,

    /** The {@code tick} hook. */
    TIMER,

    /** The {@code empty} hook. */
    EMPTY_POLLS,

    /** A local sender is not told of an early drop. Otherwise it gets a congestion notice, as from RED. */
    SILENT_DROPS,

    /** The generic overlimits statistic counts marks and early drops, as in RED. Otherwise it counts overflows. */
    SIGNALS_ARE_OVERLIMITS,

    /** The core's {@code read_back} edits a copy of the options before they are dumped. */
    READ_BACK
}
