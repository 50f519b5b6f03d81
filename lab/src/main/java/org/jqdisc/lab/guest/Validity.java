package org.jqdisc.lab.guest;

import java.util.List;
import java.util.Optional;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.lab.scenario.Experiment;
import org.jqdisc.lab.scenario.FlowGroup;
import org.jqdisc.lab.scenario.Traffic;

/** Finds out whether a run was what its scenario says. */
final class Validity {
    /** Even a saturated kernel lends the idle thread 50 ms in each second. */
    private static final double MAX_BUSY_SHARE = 0.8;

    private static final double MAX_BUFFER_LIMITED_SHARE = 0.1;
    private static final double MAX_UNPAIRED_SHARE = 0.01;
    private static final long SECOND = 1_000_000_000;

    private Validity() {}

    static Optional<String> fault(Experiment experiment, Recording recording) {
        double busy = busiestSecond(recording.from(experiment.warmup().toNanos()));
        if (busy > MAX_BUSY_SHARE) {
            return Optional.of("the guest's CPU was the bottleneck (" + Math.round(100 * busy)
                    + "% busy); lower the rate, or set \"gso: true\" for TCP");
        }
        for (int i = 0; i < experiment.groups().size(); i++) {
            FlowGroup group = experiment.groups().get(i);
            if (group.traffic() instanceof Traffic.Tcp tcp) {
                Optional<String> fault = fault(tcp, recording.connections().get(i));
                if (fault.isPresent()) {
                    return Optional.of("in the group " + Printable.quote(group.name()) + ", " + fault.get());
                }
            }
        }
        long departed = recording.samples().stream()
                .flatMap(sample -> sample.groups().stream())
                .mapToLong(group -> group.interval().departed())
                .sum();
        return recording.unpaired() > departed * MAX_UNPAIRED_SHARE
                ? Optional.of(recording.unpaired() + " packets could not be timed, as the qdisc copied them"
                        + " or held too many of one flow; give it a smaller limit")
                : Optional.empty();
    }

    private static Optional<String> fault(Traffic.Tcp tcp, Recording.Connections seen) {
        String ofAll = " of " + seen.established() + " connections";
        if (tcp.ecn() && seen.withEcn() < seen.established()) {
            return Optional.of("ECN was not negotiated on " + (seen.established() - seen.withEcn()) + ofAll
                    + "; check the scenario's sysctl settings");
        }
        if (!tcp.ecn() && seen.withEcn() > 0) {
            return Optional.of(seen.withEcn() + ofAll + " used ECN unasked; set \"ecn: true\" for " + tcp.cc());
        }
        if (seen.withOtherCc() > 0) {
            return Optional.of(seen.withOtherCc() + ofAll + " fell back from " + tcp.cc()
                    + " to another congestion control; check what it needs of the kernel");
        }
        if (seen.bufferLimitedUs() > seen.busyUs() * MAX_BUFFER_LIMITED_SHARE) {
            return Optional.of("socket buffers, not the link, held the flows back for "
                    + 100 * seen.bufferLimitedUs() / seen.busyUs()
                    + "% of the time; check tcp_rmem and tcp_wmem, or give the qdisc a smaller limit");
        }
        return Optional.empty();
    }

    private static double busiestSecond(List<Recording.Sample> samples) {
        Recording.Sample from = samples.get(0);
        double busiest = Recording.busyShare(from, samples.get(samples.size() - 1));
        for (Recording.Sample to : samples) {
            if (to.timeNs() - from.timeNs() >= SECOND) {
                busiest = Math.max(busiest, Recording.busyShare(from, to));
                from = to;
            }
        }
        return busiest;
    }
}
