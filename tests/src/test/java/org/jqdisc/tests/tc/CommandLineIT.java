package org.jqdisc.tests.tc;

import java.io.IOException;
import java.util.List;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.Transcript;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The command line against real kernels, with Debian's tc as the witness. */
class CommandLineIT {
    static List<Transcript> onTheHost() throws IOException {
        return Transcript.load(CommandLineIT.class, "host.txt");
    }

    @ParameterizedTest
    @MethodSource
    void onTheHost(Transcript transcript) {
        try (Namespace namespace = Namespace.create()) {
            transcript.check(namespace, "ip link add v0 numtxqueues 1 type veth peer name v1 numtxqueues 1");
        }
    }

    @OnBothKernels
    void inTheGuest(Guest guest) throws IOException {
        for (Transcript transcript : Transcript.load(CommandLineIT.class, "guest.txt")) {
            transcript.check(guest, "ip link del d0 2>/dev/null; ip link add d0 type dummy");
        }
    }
}
