package org.jqdisc.kmod.verify;

import java.util.Locale;
import java.util.StringJoiner;
import org.jqdisc.model.Event;
import org.jqdisc.model.Input;
import org.jqdisc.model.Options;

/** The two sides of a cross-check have parted. The message says at which event, and how. */
public final class Mismatch extends RuntimeException {
    Mismatch(String message) {
        super(message);
    }

    Mismatch(long number, Event event, Options inForce, String difference) {
        this("event " + number + " (" + lowerCase(event.hook()) + "): " + difference + "\ninputs: " + inputs(event)
                + "\noptions: " + (event.hook().hasOptions() ? event.optionsAsOffered() : inForce));
    }

    static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String inputs(Event event) {
        var inputs = new StringJoiner(" ");
        for (Input input : Input.values()) {
            if (event.offers(input)) {
                inputs.add(lowerCase(input) + "=" + Long.toUnsignedString(event.read(input)));
            }
        }
        return inputs.toString();
    }
}
