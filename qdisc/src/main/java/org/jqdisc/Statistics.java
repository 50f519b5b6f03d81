package org.jqdisc;

import java.util.List;
import java.util.Optional;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** The counters of a qdisc or class at one moment. A parent's counters include its children's. Immutable. */
public interface Statistics {
    /** Returns the bytes sent. */
    long bytes();

    /** Returns the packets sent. */
    long packets();

    /** Returns the packets dropped. The kernel counts them modulo 2^32. */
    long drops();

    /** Returns how often a limit held a packet back, modulo 2^32. */
    long overlimits();

    /** Returns how often the device handed a packet back, modulo 2^32. */
    long requeues();

    /** Returns the bytes in the queue. */
    Size backlog();

    /** Returns the packets in the queue. */
    long queueLength();

    /** Returns the sending rate, if an estimator measures it. */
    Optional<Rate> rate();

    /** Returns the kind's own statistics that the kernel reported. */
    List<Field<?>> fields();

    /** Returns one of the kind's own statistics, or nothing if the kernel did not report it. */
    <T> Optional<T> get(Field<T> field);
}
