package org.jqdisc.kmod;

import java.util.Collection;
import java.util.List;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.kind.Blue;
import org.jqdisc.kind.CurvyRed;
import org.jqdisc.kind.Dualpi2;
import org.jqdisc.kind.Dualpi2x;
import org.jqdisc.kind.Gsp;
import org.jqdisc.model.blue.BlueModel;
import org.jqdisc.model.blue.BluePaper;
import org.jqdisc.model.dualq.CurvyRedModel;
import org.jqdisc.model.dualq.CurvyRedPaper;
import org.jqdisc.model.dualq.Dualpi2Model;
import org.jqdisc.model.dualq.Dualpi2xModel;
import org.jqdisc.model.dualq.Pi2Paper;
import org.jqdisc.model.gsp.GspModel;
import org.jqdisc.model.gsp.GspPaper;

/** The kinds whose modules jqdisc generates. */
public final class Algorithms {
    private static final List<Algorithm> ALL = List.of(
            Algorithm.of(
                    Blue.KIND,
                    BlueModel::new,
                    BluePaper::new,
                    "limit 50kB ecn",
                    "limit 30kB freeze 1ms inc 0.05 dec 0.02 max 0.6 threshold off noecn single_update",
                    "limit 100kB freeze 2ms init 0.3 max 1 threshold 10kB ecn split_update idle_decay fair_drop"),
            Algorithm.of(
                    Dualpi2.KIND,
                    Dualpi2Model::new,
                    Pi2Paper::new,
                    "limit 200",
                    "limit 100 target 1ms tupdate 2ms alpha 8 beta 40 any_ect min_qlen_step 2 classic_protection 30%",
                    "memlimit 200000 max_rtt 10ms step_thresh 3p coupling_factor 4 overflow drop_enqueue no_split_gso"),
            Algorithm.of(
                    Dualpi2x.KIND,
                    Dualpi2xModel::new,
                    Pi2Paper::new,
                    "limit 200",
                    "limit 200 profile draft00 any_ect tshift 5ms",
                    "limit 100 max_rtt 10ms step_thresh 800us ramp 400us step_floor 1 metric scaled",
                    "limit 100 max_rtt 10ms step_thresh 3p drop_enqueue scheduler priority metric scaled_lg",
                    "limit 100 max_rtt 20ms coupling_factor 1 pi_floor 0 metric scaled_clz",
                    "memlimit 200000 max_rtt 20ms ramp 5ms metric backlog metric_gain 1/8"),
            Algorithm.of(
                    CurvyRed.KIND,
                    CurvyRedModel::new,
                    CurvyRedPaper::new,
                    "limit 200",
                    "limit 100 scale 20ms smoothing 1/4 any_ect scheduler wrr step_thresh 1ms metric scaled",
                    "limit 100 scale 30ms curviness 3 classic_cc cubic scheduler time_shifted tshift 5ms metric backlog",
                    "limit 100 scale 10ms smoothing 1 coupling_factor 3 overflow step_thresh 3000b metric scaled_lg"),
            Algorithm.of(
                    Gsp.KIND,
                    GspModel::new,
                    GspPaper::new,
                    "limit 100kB",
                    "limit 30kB threshold 1ms interval 10ms tau 50ms ecn no_burst_guard metric scaled",
                    // The loop's times are short, so that a brief trace takes it through all its states.
                    "steer rate 100mbit min_util 90% max_util 100% max_delay 4ms threshold 1ms min_threshold 1ms"
                            + " step 10us margin 0 interval 100ms tau 1ms dip_memory 5ms rate_memory 20ms no_burst_guard",
                    "steer rate 10mbit min_util 50% max_util 100% max_delay 30ms threshold 30ms interval 10ms"
                            + " margin 0.5 dip_memory 50ms rate_memory 200ms",
                    "steer rate 10mbit min_util 70% max_util 85% max_delay 10ms interval 10ms rate_memory 50ms"
                            + " virtual_threshold 3ms gain 0.25 ecn no_burst_guard",
                    "steer rate 100gbit min_util 60% max_util 80% max_delay 2us threshold 2us min_threshold 1us step 1us"
                            + " virtual_threshold 1us interval 10us rate_memory 1ms gain 0.5 no_burst_guard metric backlog",
                    "steer rate 100mbit min_util 94% max_util 95% max_delay 2500us interval 5ms rate_memory 20ms"
                            + " gain 2 burst_guard"));

    private Algorithms() {}

    public static List<Algorithm> all() {
        return ALL;
    }

    /** Those with these names, or all if there is no name. */
    public static List<Algorithm> named(Collection<String> names) {
        List<String> known = ALL.stream().map(Algorithm::name).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException("jqdisc has no module for " + Words.quote(name) + "; "
                        + Spelling.suggest(name, known, "its own kinds are " + String.join(", ", known)));
            }
        }
        return ALL.stream()
                .filter(algorithm -> names.isEmpty() || names.contains(algorithm.name()))
                .toList();
    }
}
