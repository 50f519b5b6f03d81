package org.jqdisc.tests.tc;

import java.util.List;

/** Profiles of the kinds whose modules jqdisc generates. */
final class OwnProfiles {
    private OwnProfiles() {}

    static List<Profile> all() {
        return List.of(gsp(), steeredGsp());
    }

    private static Profile gsp() {
        return Profile.qdisc("gsp")
                .typed("steer", "nosteer")
                .coveredElsewhere("rate", "min_util", "max_util", "max_delay");
    }

    private static Profile steeredGsp() {
        return Profile.qdisc("gsp")
                .form("with a policy")
                .typed("steer", "steer")
                .always("steer", "rate")
                .typed("max_util", "max_util 99.5%", "max_util 100%")
                .typed("max_delay", random -> "max_delay " + random.nextInt(1, 2000) + "ms")
                .typed("min_threshold", random -> "min_threshold " + random.nextInt(1, 1000) + "us");
    }
}
