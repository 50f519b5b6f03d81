package org.jqdisc.tests;

import java.util.HashMap;
import java.util.Map;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.kmod.tc.GuestPlugins;
import org.jqdisc.tests.agent.AgentConnection;
import org.jqdisc.tests.soak.DebugKernel;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Machine;

/**
 * A {@link Sandbox} in a virtual machine, which all tests of a JVM share and which autoloads our modules. A kernel
 * warning fails the command that caused it with the log, and the next test gets a new machine.
 */
public final class Guest extends Sandbox {
    public static final String DEBUG = "debug";

    private static final Map<String, AgentConnection> BOOTED = new HashMap<>();

    /** A namespace is torn down in the background, where a qdisc's warning would be blamed on the next test. */
    private static final String DELETE_QDISCS = """
            for device in /sys/class/net/*; do
                echo "qdisc delete dev ${device##*/} root"
            done | tc -force -batch -
            """;

    private final String series;
    private final AgentConnection machine;

    private Guest(String series, AgentConnection agent) {
        super(agent);
        this.series = series;
        this.machine = agent;
    }

    /** A new namespace under "6.1", "6.12" or "debug", which is the {@link DebugKernel} with two processors. */
    public static synchronized Guest on(String series) {
        AgentConnection agent = BOOTED.get(series);
        if (agent == null || !agent.isAlive()) {
            agent = AgentConnection.inGuest(machine(series));
            BOOTED.put(series, agent);
        }
        return new Guest(series, agent);
    }

    /** A machine for one test to change for good, without our modules and plug-ins. It ends when this is closed. */
    public static Guest alone(String series) {
        return new Guest(series, AgentConnection.aloneInGuest(Machine.builder(kernel(series))));
    }

    public static Kernel kernel(String series) {
        String name = series.equals(DEBUG) ? DebugKernel.directory().toString() : series;
        return new Kernels(Cache.standard(), System.err::println).resolve(name);
    }

    /** A machine as {@code jqdisc vm} makes it, with the links, our modules and their plug-ins. */
    public static Machine.Builder machine(String series) {
        Cache cache = Cache.standard();
        Kernel kernel = kernel(series);
        return new GuestPlugins(cache, System.err::println)
                .addTo(Machine.builder(kernel))
                .cpus(series.equals(DEBUG) ? 2 : 1)
                .links(true)
                .modules(new ModuleCache(cache, System.err::println).modulesFor(kernel));
    }

    private static synchronized boolean isShared(AgentConnection agent) {
        return BOOTED.containsValue(agent);
    }

    public String series() {
        return series;
    }

    /**
     * Gives this namespace the links of {@code jqdisc vm}, on which a root qdisc holds a queue: eth0, eth1 (100 Mbit/s)
     * and eth2 (10 Mbit/s), to the namespaces peerN at 10.0.N.2. One sandbox of a machine can have them at a time.
     */
    public Guest withLinks() {
        sh("/run/jqdisc/busybox rmmod jqdisc_wire; /run/jqdisc/links");
        return this;
    }

    @Override
    public void close() {
        if (isAlive()) {
            run(DELETE_QDISCS);
        }
        super.close();
        if (!isShared(machine)) {
            machine.end();
        }
    }

    @Override
    public String toString() {
        return "Linux " + series;
    }
}
