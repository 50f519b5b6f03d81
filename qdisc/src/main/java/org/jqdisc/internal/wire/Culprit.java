package org.jqdisc.internal.wire;

import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/**
 * The attribute of a request that the kernel blamed.
 *
 * @param position where its header starts, counted from the start of {@code within}
 */
public record Culprit(Payload within, int position) {
    private static final int ATTRIBUTE_HEADER_BYTES = 4;

    /** Whether the blamed attribute is the one with this value, which must be a slice of the request, or lies inside. */
    public boolean isIn(@Nullable Payload value) {
        if (value == null) {
            return false;
        }
        int start = value.offsetIn(within);
        return position >= start - ATTRIBUTE_HEADER_BYTES && position < start + value.size();
    }
}
