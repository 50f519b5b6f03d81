package org.jqdisc.model.dualq;

import org.jqdisc.model.Options;

/** Two options of which only one has a value at a time, such as a threshold in either of two units. */
final class Alternatives {
    private Alternatives() {}

    /** Lets the one that the request names displace the other. Returns false if it names both. */
    static boolean keepLatest(Options options, String one, String other) {
        if (options.given(one) && options.given(other)) {
            return false;
        }
        if (options.given(one) || options.given(other)) {
            options.unset(options.given(one) ? other : one);
        }
        return true;
    }
}
