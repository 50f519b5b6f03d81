package org.jqdisc.internal.message;

import static java.util.Objects.requireNonNull;

import org.jqdisc.Estimator;
import org.jqdisc.Options;
import org.jqdisc.Request;
import org.jqdisc.SizeTable;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** What a {@link Request} holds. */
public record NodeRequest(
        boolean isClass,
        String device,
        Handle parent,
        Handle handle,
        @Nullable KindOptions options,
        Extras extras) implements Request {
    /** The settings that every kind has. Block 0 is none. */
    public record Extras(
            @Nullable Estimator estimator, @Nullable SizeTable sizeTable, long ingressBlock, long egressBlock) {}

    public static NodeRequest of(boolean isClass, String device) {
        return new NodeRequest(
                isClass, requireNonNull(device), Handle.NONE, Handle.NONE, null, new Extras(null, null, 0, 0));
    }

    public NodeRequest on(String chosen) {
        return new NodeRequest(isClass, chosen, parent, handle, options, extras);
    }

    @Override
    public NodeRequest parent(Handle chosen) {
        return new NodeRequest(isClass, device, requireNonNull(chosen), handle, options, extras);
    }

    @Override
    public NodeRequest handle(Handle chosen) {
        if (!isClass && chosen.minor() != 0) {
            throw new IllegalArgumentException(
                    chosen + " is not a qdisc's handle; use a major number alone, such as 1:");
        }
        return new NodeRequest(isClass, device, parent, requireNonNull(chosen), options, extras);
    }

    @Override
    public NodeRequest options(Options chosen) {
        KindOptions given = (KindOptions) chosen;
        if (given.isClass() != isClass) {
            throw new IllegalArgumentException(
                    isClass
                            ? "these are a qdisc's options; make a class's with Options.parseClass or Kind.classOptions"
                            : "these are a class's options; make a qdisc's with Options.parse or Kind.options");
        }
        return new NodeRequest(isClass, device, parent, handle, given, extras);
    }

    @Override
    public NodeRequest estimator(Estimator estimator) {
        return with(new Extras(requireNonNull(estimator), extras.sizeTable, extras.ingressBlock, extras.egressBlock));
    }

    @Override
    public NodeRequest sizeTable(SizeTable table) {
        onlyForQdiscs("stab");
        return with(new Extras(extras.estimator, requireNonNull(table), extras.ingressBlock, extras.egressBlock));
    }

    @Override
    public NodeRequest ingressBlock(long block) {
        return with(new Extras(extras.estimator, extras.sizeTable, block("ingress_block", block), extras.egressBlock));
    }

    @Override
    public NodeRequest egressBlock(long block) {
        return with(new Extras(extras.estimator, extras.sizeTable, extras.ingressBlock, block("egress_block", block)));
    }

    private NodeRequest with(Extras changed) {
        return new NodeRequest(isClass, device, parent, handle, options, changed);
    }

    private long block(String keyword, long block) {
        onlyForQdiscs(keyword);
        if (block < 1 || block > 0xFFFFFFFFL) {
            throw new IllegalArgumentException(keyword + ": " + block + " is out of range; use 1 to 4294967295");
        }
        return block;
    }

    private void onlyForQdiscs(String keyword) {
        if (isClass) {
            throw new IllegalArgumentException("a class has no " + keyword + "; set it on the qdisc");
        }
    }
}
