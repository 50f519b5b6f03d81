package org.jqdisc.kmod.contract;

/** A tbf root with the handle 1:. Shut, it lets one small frame through, peeks at the next, and waits for minutes. */
public final class Gate {
    static final String OPEN = "tbf rate 10gbit burst 1mb limit 1mb";

    private Gate() {}

    public static void shut(Rig rig, String device) {
        rig.tc("qdisc replace dev " + device + " root handle 1: tbf rate 8bit burst 210 limit 1mb");
    }

    /** The queue moves once another frame arrives. */
    public static void open(Rig rig, String device) {
        rig.tc("qdisc replace dev " + device + " root handle 1: " + OPEN);
    }
}
