package org.jqdisc.lab.bench;

import static org.jqdisc.lab.scenario.Codepoint.ECT0;
import static org.jqdisc.lab.scenario.Codepoint.ECT1;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.lab.scenario.Codepoint;

/**
 * What the bench measures unless told otherwise. Each set-up must mark, and lose nothing, at a queue of 20 full-sized
 * packets that wait 20 ms. Where the algorithm lets it be chosen, the share marked is about a tenth.
 */
public final class Lineup {
    static final Contender BASELINE = new Contender("bfifo limit 100kB", ECT0, false);

    private static final List<Contender> PEERS = List.of(
            marking("red limit 100kB min 15kB max 45kB avpkt 1500 burst 20 bandwidth 12mbit probability 0.1 ecn", ECT0),
            marking("pie ecn", ECT0),
            marking("codel ecn", ECT0));

    private static final List<Contender> OURS = List.of(
            // The queue is above the threshold, where every arrival reads the clock: BLUE's dearest state.
            marking("blue limit 50kB init 0.1 max 0.1 ecn", ECT0),
            marking("dualpi2", ECT0),
            marking("dualpi2", ECT1),
            marking("dualpi2x", ECT0),
            marking("dualpi2x", ECT1),
            marking("curvy_red scale 64ms", ECT0),
            marking("curvy_red", ECT1),
            marking("gsp interval 10ms max_cumulated 0 ecn", ECT0),
            marking("gsp steer rate 12mbit max_delay 10ms limit 100kB interval 10ms max_cumulated 0 ecn", ECT0));

    private Lineup() {}

    /** The kernel's AQMs, then these kinds of ours, or all of them if none is named. */
    public static List<Contender> of(List<String> kinds) {
        List<Contender> lineup = new ArrayList<>(PEERS);
        for (Algorithm algorithm : Algorithms.named(kinds)) {
            OURS.stream().filter(ours -> ours.kind().equals(algorithm.name())).forEach(lineup::add);
        }
        return lineup;
    }

    /** The kernel's AQMs alone. */
    public static List<Contender> peers() {
        return PEERS;
    }

    private static Contender marking(String qdisc, Codepoint codepoint) {
        return new Contender(qdisc, codepoint, true);
    }
}
