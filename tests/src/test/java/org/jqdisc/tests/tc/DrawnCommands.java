package org.jqdisc.tests.tc;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jqdisc.internal.declare.KindOptions;

/** Sound commands for the devices d0 and d1, drawn from the declarations. Together they use every option. */
public final class DrawnCommands {
    private static final int FILTERS = 150;

    /** A command that installs a qdisc or class, and what must come before it. */
    public record Drawn(List<String> before, String command, KindOptions options) {}

    private DrawnCommands() {}

    public static List<Drawn> nodes() {
        List<Drawn> drawn = new ArrayList<>();
        for (Profile profile : Profiles.all()) {
            List<String> before = profile.setup.stream()
                    .map(words -> "qdisc add dev d0 " + words)
                    .toList();
            for (Cases.Case one : new Cases(profile, Set.of(), 1 << 20).draw(1)) {
                drawn.add(new Drawn(before, profile.command("d0", one.words()), Cases.parse(profile, one.words())));
            }
        }
        return drawn;
    }

    /** For a device with an htb 1:, its class 1:1, and clsact. */
    public static List<String> filters() {
        return new FilterCases("d0", "d1").draw(FILTERS);
    }
}
