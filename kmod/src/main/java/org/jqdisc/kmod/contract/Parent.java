package org.jqdisc.kmod.contract;

import java.util.Locale;

/** A qdisc with the handle 2: whose class 2:1 holds the qdisc under test. */
public enum Parent {
    /** The qdisc under test is the root. */
    NONE("", ""),
    TBF("tbf rate 10gbit burst 1mb limit 1mb", ""),
    HTB("htb", "htb rate 10gbit burst 1mb cburst 1mb quantum 1514"),
    HFSC("hfsc", "hfsc rt m2 10gbit ls m2 10gbit"),
    /** hfsc with no real-time curve. */
    FSC("hfsc", "hfsc ls m2 10gbit"),
    DRR("drr", "drr"),
    QFQ("qfq", "qfq maxpkt 16384"),
    ETS("ets bands 1 quanta 1514", ""),
    NETEM("netem limit 10000", ""),
    PRIO("prio", ""),
    RED("red limit 1mb min 300kb max 600kb avpkt 1000 burst 410 bandwidth 10gbit", ""),
    SFB("sfb limit 10000 max 5000 target 4000", ""),
    /** The one in {@code harsh.c}. */
    STRICT("strict", "");

    private final String qdisc;
    private final String itsClass;

    Parent(String qdisc, String itsClass) {
        this.qdisc = qdisc;
        this.itsClass = itsClass;
    }

    public void add(Rig rig, String device, String place) {
        rig.tc("qdisc add dev " + device + " " + place + " handle 2: " + qdisc);
        if (!itsClass.isEmpty()) {
            rig.tc("class add dev " + device + " parent 2: classid 2:1 " + itsClass);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
