package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.jqdisc.FilterAction;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;
import org.junit.jupiter.api.Test;

class PoliceIT {
    /** Debian's tc rounds times down to microseconds, so each of these bursts lasts a whole number of them. */
    @OnBothKernels
    void isSentPrintedAndSavedAsInTc(Guest guest) throws Exception {
        FilterCheck.ofActions("""
        police rate 1mbit burst 10k
        police rate 1mbit burst 10k drop index 40 action police rate 500kbit b 4000/16 pipe
        police index 41 rate 250kbit buffer 2k mtu 9000 overhead 4 mpu 64 linklayer atm conform-exceed drop/pipe
        police rate 500kbit burst 10k peakrate 1mbit mtu 1500/8 conform-exceed goto chain 2 / jump 1
        police mtu 1400 goto chain 4
        police mtu 1400 conform-exceed pipe/drop action drop
        police pkts_rate 1000 pkts_burst 200 conform-exceed continue
        """.lines().toList())
                .mendingRequests(RateTables::withOurRounding)
                // tc 6.1 has no unit above Mb.
                .mendingListings(text -> text.replace("4096Mb", "4Gb"))
                .isSentPrintedAndSavedAsInTc(guest);
    }

    @Test
    void anIncompleteOneIsRefusedWithTheRemedy() {
        Map.of(
                        "drop",
                        "police has no limit",
                        "rate 1mbit",
                        "add \"burst BYTES\"",
                        "rate 1mbit burst 1k peakrate 2mbit",
                        "add \"mtu BYTES\"",
                        "rate 1mbit burst 1k pkts_rate 1 pkts_burst 1",
                        "chain two actions",
                        "mtu 1k conform-exceed drop/",
                        "is not a choice")
                .forEach((words, remedy) -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> FilterAction.parse("police " + words))
                        .withMessageContaining(remedy));
    }
}
