package org.jqdisc;

import org.jqdisc.unit.Handle;

/**
 * Names a qdisc or class and says how it should be, for {@link TrafficControl} to add, change or delete.
 * Immutable: each method returns a copy.
 */
public interface Request {
    /** Starts a request for a qdisc of the device, which may be named by an alternative name. */
    static Request qdisc(String device) {
        return Implementation.request(false, device);
    }

    /** Starts a request for a class of the device. */
    static Request trafficClass(String device) {
        return Implementation.request(true, device);
    }

    /** Places it at the root. */
    default Request root() {
        return parent(Handle.ROOT);
    }

    /** Places it below a class or qdisc. */
    Request parent(Handle parent);

    /** Sets the qdisc's handle or the class's id. */
    Request handle(Handle handle);

    /** Sets the kind and its options. */
    Request options(Options options);

    /** Has the kernel measure the sending rate. */
    Request estimator(Estimator estimator);

    /** Sets how a qdisc accounts for packet sizes. */
    Request sizeTable(SizeTable table);

    /** Has an ingress or clsact qdisc share the filters of this block for arriving packets. */
    Request ingressBlock(long block);

    /** Has a clsact qdisc share the filters of this block for leaving packets. */
    Request egressBlock(long block);
}
