package org.jqdisc.tests.flower;

import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.tc.Wiretap;

/** What the tc that we compare with can do. */
final class ReferenceTc {
    private static final boolean RECENT = helpNames("enc_flags");

    private ReferenceTc() {}

    /** Whether it has all of {@link DrawnFilters#RECENT_KEYS}, of which enc_flags is the youngest. */
    static boolean isRecent() {
        return RECENT;
    }

    private static boolean helpNames(String key) {
        try (var namespace = Namespace.create()) {
            return namespace.run(Wiretap.TC + " filter add flower help").err().contains(key);
        }
    }
}
