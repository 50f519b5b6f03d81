package org.jqdisc.tests.soak;

import java.util.List;
import java.util.Locale;

/** The parents in the storm. In their options RATE is a rate that changes as it goes, and CURVE suits the device. */
enum Classful {
    TBF(1, "rate RATE burst 20kb limit 200kb", ""),
    HTB(2, "default 1", "rate RATE quantum 1514"),
    HFSC(2, "default 1", "CURVE m2 RATE ul m2 RATE"),
    NETEM(1, "limit 200 delay 2ms duplicate 5% rate RATE", ""),
    DRR(2, "", "quantum 1514"),
    QFQ(2, "", "maxpkt 65536"),
    ETS(2, "bands 2 strict 1 quanta 1514", ""),
    PRIO(2, "", ""),
    RED(1, "limit 1mb min 30kb max 90kb avpkt 1000 burst 50 bandwidth 10mbit ecn", ""),
    MQ(2, "", "");

    /** Those that hold packets back, and send what no priority selects to their first class. */
    static final List<Classful> SHAPERS = List.of(TBF, HTB, HFSC, NETEM);

    private final int classes;
    private final String options;
    private final String classOptions;

    Classful(int classes, String options, String classOptions) {
        this.classes = classes;
        this.options = options;
        this.classOptions = classOptions;
    }

    int classes() {
        return classes;
    }

    /** Whether its classes are added and deleted one by one. */
    boolean hasOwnClasses() {
        return !classOptions.isEmpty();
    }

    String qdiscAt(String rate) {
        return this + " " + options.replace("RATE", rate);
    }

    String classAt(String rate, Device device) {
        return this + " " + classOptions.replace("RATE", rate).replace("CURVE", device.staysUp() ? "sc" : "ls");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
