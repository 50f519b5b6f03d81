package org.jqdisc.tests.tc;

import java.util.List;

/** Profiles of the kinds whose modules jqdisc generates. */
final class OwnProfiles {
    private OwnProfiles() {}

    static List<Profile> all() {
        return List.of();
    }
}
