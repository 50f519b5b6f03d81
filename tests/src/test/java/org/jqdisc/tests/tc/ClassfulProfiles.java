package org.jqdisc.tests.tc;

import java.util.List;

/** Profiles of the kernel's kinds that hold other qdiscs or filters. */
final class ClassfulProfiles {
    private ClassfulProfiles() {}

    static List<Profile> all() {
        return List.of();
    }
}
