package org.jqdisc.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** The fixtures themselves: were they wrong, other tests could pass without meaning. */
class SandboxIT {
    @Test
    void aNamespaceOnTheHostRunsCommands() throws IOException {
        try (var namespace = Namespace.create()) {
            runsCommands(namespace);
            assertThat(Files.readSymbolicLink(namespace.path()) + "\n")
                    .isEqualTo(namespace.sh("readlink /proc/self/ns/net"));
        }
    }

    @OnBothKernels
    void aGuestRunsCommands(Guest guest) throws IOException {
        assertThat(guest.sh("uname -r")).startsWith(guest.series() + ".");
        runsCommands(guest);
        assertThat(guest.withLinks().sh("ip netns exec peer0 ping -c 1 10.0.2.2"))
                .contains("1 received");
    }

    @Test
    void sandboxesAreApartAndTakeTheirProcessesWithThem() {
        try (var survivor = Namespace.create()) {
            String daemon;
            try (var other = Namespace.create()) {
                daemon = other.sh("ip link add v0 type veth peer v1; ip netns add far; sleep 600 & printf $!");
                assertThat(survivor.sh("ls /sys/class/net; ip netns list")).isEqualTo("lo\n");
                assertThat(survivor.sh("cat /proc/" + daemon + "/cmdline")).isNotEmpty();
            }
            assertThat(survivor.run("cat /proc/" + daemon + "/cmdline").out()).isEmpty();
        }
    }

    private static void runsCommands(Sandbox sandbox) throws IOException {
        assertThat(sandbox.run("echo é; echo err >&2; exit 7")).isEqualTo(new Result(7, "é\n", "err\n"));
        assertThat(sandbox.tc("qdisc show").out()).startsWith("qdisc noqueue 0: dev lo root");

        for (String text : new String[] {"first", "and second"}) {
            Files.writeString(sandbox.directory().resolve("in"), text);
            sandbox.sh("cat in >out");
            assertThat(sandbox.directory().resolve("out")).hasContent(text);
        }

        Result resident = sandbox.jqdisc("--help");
        assertThat(resident.out()).contains("jqdisc");
        assertThat(sandbox.jqdisc("--nonsense").status()).isEqualTo(1);
    }
}
