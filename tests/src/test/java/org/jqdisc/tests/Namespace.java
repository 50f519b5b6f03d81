package org.jqdisc.tests;

import java.nio.file.Path;
import org.jqdisc.tests.agent.AgentConnection;

/**
 * A {@link Sandbox} on the host's own kernel. Count only on htb, tbf, the fifos, ingress, clsact, u32, mirred, veth and
 * ifb there; everything else needs a {@link Guest}.
 */
public final class Namespace extends Sandbox {
    private static AgentConnection shared;

    private final Path agentRoot;

    private Namespace(AgentConnection agent) {
        super(agent);
        agentRoot = agent.root();
    }

    public static synchronized Namespace create() {
        if (shared == null || !shared.isAlive()) {
            shared = AgentConnection.onHost();
        }
        return new Namespace(shared);
    }

    /** The namespace's file, through which a test that runs as root can enter it. */
    public Path path() {
        return agentRoot.resolve("proc/" + holder() + "/ns/net");
    }
}
