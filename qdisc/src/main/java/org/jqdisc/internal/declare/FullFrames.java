package org.jqdisc.internal.declare;

import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.unit.Size;

/** The pitfall of a size that a full packet does not fit in. */
public final class FullFrames {
    private FullFrames() {}

    /** {@code fate} says what then happens to a packet. */
    public static List<String> pitfalls(Option<Size> option, Values values, long frame, String fate) {
        Size size = values.get(option);
        if (size == null || size.bytes() >= frame) {
            return List.of();
        }
        return List.of(option.name() + " is " + size.bytes() + " bytes and a full frame of this device has " + frame
                + ", so every full-sized packet " + fate + "; raise " + option.name() + " to at least " + frame);
    }
}
