package org.jqdisc.tests.tc;

import java.util.List;

/** Profiles of the kinds whose modules jqdisc generates. */
final class OwnProfiles {
    private static final String DERIVES = "it only sets other options";

    private OwnProfiles() {}

    static List<Profile> all() {
        return List.of(
                gsp(),
                steeredGsp(),
                // tc has no cla_ect, and keeps only a float's 24 bits of a gain.
                pi2("dualpi2")
                        .typed("ecn_mask", "l4s_ect", "any_ect")
                        .typed("alpha", random -> "alpha " + random.nextInt(1, 10_000) / 100.0)
                        .typed("beta", random -> "beta " + random.nextInt(1, 10_000) / 100.0),
                pi2("dualpi2x").notReadBack(DERIVES, "profile"),
                Profile.qdisc("curvy_red").notReadBack(DERIVES, "classic_cc", "rtt_ratio"));
    }

    private static Profile pi2(String kind) {
        return Profile.qdisc(kind)
                .typed("typical_rtt", random -> "typical_rtt " + random.nextInt(1, 50) + "ms")
                .typed("max_rtt", random -> "max_rtt " + random.nextInt(50, 500) + "ms")
                .notReadBack(DERIVES, "typical_rtt", "max_rtt");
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
