package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.kmod.contract.Counts;
import org.jqdisc.kmod.contract.Frame;
import org.jqdisc.kmod.contract.Gate;
import org.jqdisc.kmod.contract.Parent;
import org.jqdisc.kmod.contract.Rig;
import org.jqdisc.model.Ecn;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.Result;

/** BLUE's own behaviour in the kernel. {@link MarkingIT} has its marks in IPv4 and IPv6. */
class BlueIT {
    private static final Pattern STATISTICS =
            Pattern.compile("pmark ([\\d.]+), marked (\\d+), drops: early (\\d+) limit (\\d+) other (\\d+)");

    private record Statistics(double pmark, long marked, long early, long limit, long other) {}

    @OnBothKernels
    void showsTheThesisWords(Guest guest) {
        var rig = new GuestRig(guest).device("d0");
        rig.jqdisc("replace dev d0 root handle 1: blue limit 50kB freeze 10ms inc 0.0025 dec 0.00125 max 1.0 ecn");
        rig.jqdisc("change dev d0 root blue init 1 dec 0");
        rig.send("d0", 3, Frame.v6(Ecn.ECT_0)).send("d0", 2, Frame.v4(Ecn.NOT_ECT));
        rig.jqdisc("change dev d0 root blue init 0 dec 0.00125");

        assertThat(rig.shell("jqdisc -s show dev d0").run().replaceAll(" +\n", "\n"))
                .isEqualTo("""
                qdisc blue 1: root refcnt 2 limit 50Kb freeze 10ms inc 0.002500 dec 0.001250 max 1.000000 ecn
                 Sent 600 bytes 3 pkt (dropped 2, overlimits 5 requeues 0)
                 backlog 0b 0p requeues 0
                  pmark 0.000000, marked 3, drops: early 2 limit 0 other 0
                """);
    }

    @OnBothKernels
    void admitsWhileTheBacklogIsNotAboveTheLimit(Guest guest) {
        var rig = new GuestRig(guest).device("d0");
        Gate.shut(rig, "d0");
        rig.jqdisc("add dev d0 parent 1:1 handle 3: blue limit 1000 inc 0");
        rig.send("d0", 10, Frame.v4(Ecn.NOT_ECT));
        assertThat(rig.counts().get("d0 3:"))
                .usingRecursiveComparison()
                .ignoringFields("own")
                .isEqualTo(new Counts(200, 1, 3, 1200, 6, Map.of()));

        rig.jqdisc("change dev d0 parent 1:1 blue limit 400");

        assertThat(statistics(rig, "d0")).isEqualTo(new Statistics(0, 0, 0, 3, 4));
    }

    @OnBothKernels
    void risesAboveTheThresholdOrWithoutOneOnLoss(Guest guest) {
        var rig = new GuestRig(guest);
        List<String> thresholds = List.of("half", "300", "off");
        for (String threshold : thresholds) {
            Gate.shut(rig.device("t" + threshold), "t" + threshold);
            rig.jqdisc("add dev t" + threshold + " parent 1:1 blue limit 1000 freeze 1us inc 0.125 ecn threshold "
                    + threshold);
            // Behind the one that passes, the arrivals find 0, 200, ... 1200 bytes.
            rig.send("t" + threshold, 8, 100, Rig.TO_CLASS, Frame.v4(Ecn.ECT_0));
        }

        assertThat(thresholds.stream().map(each -> statistics(rig, "t" + each).pmark))
                .containsExactly(0.5, 0.625, 0.125);
    }

    @OnBothKernels
    void fallsOnAnIdleLinkUnderAnyParent(Guest guest) {
        var rig = new GuestRig(guest).device("alone");
        String blue = " blue limit 50kB freeze 1ms init 0.5 dec 0.03125 ecn";
        rig.jqdisc("add dev alone root" + blue);
        for (Parent parent : List.of(Parent.HTB, Parent.TBF, Parent.DRR)) {
            parent.add(rig.device("in" + parent), "in" + parent, "root");
            rig.jqdisc("add dev in" + parent + " parent 2:1" + blue);
        }

        for (String device : List.of("alone", "inhtb", "intbf", "indrr")) {
            rig.send(device, 16, 2000, Rig.TO_CLASS, Frame.v4(Ecn.ECT_0));
            assertThat(statistics(rig, device).pmark).as(device).isZero();
        }
    }

    @OnBothKernels
    void decaysWithNoTrafficOnlyIfAsked(Guest guest) {
        var rig = new GuestRig(guest).device("plain").device("decays");
        String blue = " root blue limit 50kB freeze 1ms init 1 dec 0.01";
        rig.jqdisc("add dev plain" + blue).jqdisc("add dev decays" + blue + " idle_decay");
        rig.shell("sleep 0.2");
        assertThat(statistics(rig, "plain").pmark).isEqualTo(1);
        assertThat(statistics(rig, "decays").pmark).isZero();

        rig.send("decays", 20, Frame.v4(Ecn.NOT_ECT));

        assertThat(statistics(rig, "decays")).isEqualTo(new Statistics(0, 0, 0, 0, 0));
    }

    /** The bounds are six standard deviations. */
    @OnBothKernels
    void dropsLessThanItMarksOnlyIfAsked(Guest guest) {
        var rig = new GuestRig(guest).device("plain").device("fair");
        String blue = " root blue limit 50kB init 0.5 inc 0 dec 0 ecn";
        rig.jqdisc("add dev plain" + blue).jqdisc("add dev fair" + blue + " fair_drop");
        for (String device : List.of("plain", "fair")) {
            rig.send(device, 2000, Frame.v4(Ecn.ECT_0)).send(device, 2000, Frame.v4(Ecn.NOT_ECT));
        }

        Statistics plain = statistics(rig, "plain");
        Statistics fair = statistics(rig, "fair");

        assertThat(List.of(plain.marked, plain.early, fair.marked))
                .allSatisfy(count -> assertThat(count).isCloseTo(1000, within(135L)));
        assertThat(fair.early).isCloseTo(250, within(90L));
    }

    @OnBothKernels
    void refusesOptionsThatClashWithTheOnesItHas(Guest guest) {
        String before = guest.sh("jqdisc add dev lo root blue limit 50kB threshold 20kB init 0.5; jqdisc show dev lo");

        Result max = guest.jqdisc("change dev lo root blue ecn max 0.25");
        Result limit = guest.jqdisc("change dev lo root blue ecn limit 20kB");

        assertThat(max.err()).contains("init must not be above max");
        assertThat(limit.err()).contains("threshold must be below limit");
        assertThat(List.of(max.status(), limit.status())).containsOnly(2);
        assertThat(guest.sh("jqdisc show dev lo")).isEqualTo(before);
    }

    private static Statistics statistics(Rig rig, String device) {
        String shown = rig.shell("jqdisc -s show dev " + device).run();
        Matcher found = STATISTICS.matcher(shown);
        assertThat(found.find()).as(shown).isTrue();
        return new Statistics(
                Double.parseDouble(found.group(1)),
                Long.parseLong(found.group(2)),
                Long.parseLong(found.group(3)),
                Long.parseLong(found.group(4)),
                Long.parseLong(found.group(5)));
    }
}
