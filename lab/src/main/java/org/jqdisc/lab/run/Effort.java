package org.jqdisc.lab.run;

import org.jqdisc.lab.scenario.Experiment;
import org.jqdisc.lab.scenario.Point;

/** A guess at how long a point takes, in full-sized packets. Only its proportions matter. */
final class Effort {
    private static final double PACKET_BYTES = 1514;
    private static final double SET_UP = 2000;
    private static final double IDLE_SECOND = 100;
    private static final double GSO_SAVING = 10;

    private Effort() {}

    static double of(Point point) {
        Experiment experiment = point.experiment();
        long nanos = experiment.duration().toNanos();
        double packets = experiment.link().capacity(0, nanos) / PACKET_BYTES;
        return SET_UP
                + IDLE_SECOND * (double) nanos / 1e9
                + packets / (experiment.link().gso() ? GSO_SAVING : 1);
    }
}
