package org.jqdisc.tests.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Transcript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** save, plan and apply on real kernels, with Debian's tc as the witness. */
class ApplyIT {
    private static final String SETUP = """
            echo 1 > /proc/sys/net/ipv6/conf/default/disable_ipv6 2> /dev/null
            ip link add v0 numtxqueues 1 type veth peer name v1 numtxqueues 1
            seen() {
                { tc -d qdisc show; tc -d class show dev v0; tc filter show dev v0; tc filter show dev v0 ingress; } |
                    sed 's/index [0-9]*//' | sort
            }
            cat > tree <<END
            qdisc add dev v0 root handle 1: htb default 20
            class add dev v0 parent 1: classid 1:1 htb rate 8mbit
            class add dev v0 parent 1:1 classid 1:10 htb rate 2mbit ceil 8mbit
            class add dev v0 parent 1:1 classid 1:20 htb rate 4mbit
            qdisc add dev v0 parent 1:20 pfifo limit 50
            qdisc add dev v0 ingress
            filter add dev v0 parent 1: protocol ip u32 match ip dport 22 0xffff flowid 1:10
            filter add dev v0 parent ffff: pref 1 u32 match u32 0 0 action mirred egress mirror dev v1
            END
            """;

    static List<Transcript> onTheHost() throws IOException {
        List<Transcript> transcripts = new ArrayList<>(Transcript.load(ApplyIT.class, "apply.txt"));
        transcripts.addAll(Transcript.load(ApplyIT.class, "live.txt"));
        return transcripts;
    }

    @ParameterizedTest
    @MethodSource
    void onTheHost(Transcript transcript) throws IOException {
        try (Namespace namespace = Namespace.create()) {
            if (transcript.text().contains("fault.so")) {
                Faults.install(namespace);
            }
            transcript.check(namespace, SETUP);
        }
    }

    @Test
    @NeedsGuest
    void inTheGuest() throws IOException {
        try (Guest guest = Guest.on("6.12")) {
            for (Transcript transcript : Transcript.load(ApplyIT.class, "irreplaceable.txt")) {
                transcript.check(guest, "ip link del d0 2>/dev/null; ip link add d0 type dummy");
            }
        }
    }

    /** Users keep such files, so every later release must install this one whole. */
    @Test
    void aFileInFormat1IsInstalledWhole() throws IOException {
        try (Namespace namespace = Namespace.create();
                InputStream saved = ApplyIT.class.getResourceAsStream("format-1.tree")) {
            String text = Files.readString(Files.write(namespace.directory().resolve("saved"), saved.readAllBytes()));
            namespace.sh(SETUP + "jqdisc apply saved; jqdisc plan saved");

            assertThat(namespace.sh("jqdisc save dev v0 dev v1")).isEqualTo(text);
        }
    }
}
