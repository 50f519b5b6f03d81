package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.jqdisc.Options;
import org.jqdisc.Request;
import org.jqdisc.TrafficControl;
import org.jqdisc.TrafficControlException;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.JavaProgram;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.unit.Handle;
import org.junit.jupiter.api.Test;

/** A program learns from the public exception what the kernel said, and which option it meant. */
public class RefusalsIT {
    @Test
    @NeedsGuest
    void theKernelsMessageAndTheOptionAreOffered() {
        try (var guest = Guest.on("6.12")) {
            String said = guest.sh("ip link add d0 numtxqueues 2 type dummy; " + JavaProgram.command(RefusalsIT.class));

            assertThat(said).isEqualTo("""
        34 Optional[integer out of range] Optional[cycle-time]
        17 Optional[Exclusivity flag on, cannot modify] Optional.empty
        """);
        }
    }

    /** Runs in the guest. */
    public static void main(String[] args) throws IOException {
        try (var kernel = TrafficControl.open()) {
            for (String words : List.of("taprio num_tc 1 queues 1@0 cycle-time 3000000000", "pfifo", "pfifo")) {
                try {
                    kernel.add(
                            Request.qdisc("d0").root().handle(Handle.of(1, 0)).options(Options.parse(words)));
                } catch (TrafficControlException e) {
                    System.out.println(e.errno() + " " + e.kernelMessage() + " " + e.option());
                }
            }
        }
    }
}
