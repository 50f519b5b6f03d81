package org.jqdisc;

import java.util.List;
import org.jqdisc.unit.Handle;

/** Names filters, and says how one should be, for {@link Filters}. Immutable: each method returns a copy. */
public interface FilterRequest {
    /** The protocol number that stands for every protocol. */
    int ALL_PROTOCOLS = 0x0003;

    /** The protocol number of IPv4. */
    int IPV4 = 0x0800;

    /** The protocol number of IPv6. */
    int IPV6 = 0x86DD;

    /** Starts a request for filters of the device's root qdisc. */
    static FilterRequest device(String name) {
        return Implementation.filtersOfDevice(name);
    }

    /** Starts a request for the filters of a shared block. */
    static FilterRequest block(long index) {
        return Implementation.filtersOfBlock(index);
    }

    /**
     * Parses the words after {@code tc filter add}.
     *
     * @throws IllegalArgumentException with the cause and the remedy, if the words are wrong
     */
    static FilterRequest parse(String words) {
        return Implementation.parseFilter(words);
    }

    /** Places it at this qdisc or class. */
    FilterRequest parent(Handle parent);

    /** Places it at the device's ingress or clsact qdisc, for arriving packets. */
    default FilterRequest ingress() {
        return parent(Implementation.INGRESS);
    }

    /** Places it at the device's clsact qdisc, for leaving packets. */
    default FilterRequest egress() {
        return parent(Implementation.EGRESS);
    }

    /** Limits it to packets of this Ethernet protocol, such as {@link #IPV4}. */
    FilterRequest protocol(int etherType);

    /** Sets the priority, from 1 to 65535. The lowest runs first, and each has one kind and one protocol. */
    FilterRequest priority(int priority);

    /** Places it in a chain. Packets start in chain 0, and reach others by {@code goto chain}. */
    FilterRequest chain(long chain);

    /** Has the kernel measure the rate at which packets pass the filter's actions. */
    FilterRequest estimator(Estimator estimator);

    /** Sets the kind, the handle, what matches and what then happens. */
    FilterRequest rule(FilterRule rule);

    /** Returns the words that follow {@code tc filter add} in a command that makes this request. */
    List<String> words();
}
