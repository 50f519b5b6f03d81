package org.jqdisc.tests.tc;

import java.util.List;

/** Profiles of the kernel's kinds that have no classes to configure. */
final class ClasslessProfiles {
    private ClasslessProfiles() {}

    static List<Profile> all() {
        return List.of();
    }
}
