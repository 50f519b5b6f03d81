package org.jqdisc.observe;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A part of a selection that matches nothing now. A null {@code device} stands for all devices. */
record Absence(@Nullable String device, boolean deviceIsGone) {
    static Absence ofAnyQdisc() {
        return new Absence(null, false);
    }

    static Absence ofQdiscOn(String device) {
        return new Absence(device, false);
    }

    static Absence ofDevice(String device) {
        return new Absence(device, true);
    }

    String notice(UnaryOperator<String> spelling) {
        if (device == null) {
            return "there is no qdisc to watch now; waiting for a device to come up, or to be given one";
        }
        return "there is no qdisc to watch on " + spelling.apply(device) + " now; waiting for the device to "
                + (deviceIsGone ? "come back" : "come up, or to be given one");
    }
}
