package org.jqdisc.lab.scenario;

import java.time.Duration;
import org.jqdisc.internal.text.Times;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** What each flow of a group sends. */
public sealed interface Traffic {
    /** The time from one connection or burst to the next; zero if there is no wait. */
    Duration period();

    String describe();

    /**
     * One TCP connection after another.
     *
     * @param bytes what a connection sends; zero for no limit
     * @param lifetime how long a connection sends; zero for no limit
     */
    record Tcp(
            String cc,
            boolean ecn,
            long bytes,
            Duration lifetime,
            @Override Duration period) implements Traffic {
        /** Whether the flow always has data to send, and so claims a fair share of the link. */
        public boolean isGreedy() {
            return bytes == 0 && period.compareTo(lifetime) <= 0;
        }

        @Override
        public String describe() {
            return cc
                    + (ecn ? " with ECN" : "")
                    + (bytes == 0 ? "" : ", transfers of " + Size.ofBytes(bytes))
                    + (lifetime.isZero() ? "" : ", connections of " + Times.exact(lifetime))
                    + (period.isZero() ? "" : " every " + Times.exact(period));
        }
    }

    /**
     * Unresponsive datagrams.
     *
     * @param rate counted as the link counts it, with the Ethernet header
     * @param packetBytes the size of each IP packet
     * @param burst how many are sent back to back
     */
    record Udp(Rate rate, Codepoint codepoint, int packetBytes, int burst) implements Traffic {
        private static final int ETHERNET_HEADER = 14;

        @Override
        public Duration period() {
            return Duration.ofSeconds((long) burst * (packetBytes + ETHERNET_HEADER))
                    .dividedBy(rate.bytesPerSecond());
        }

        @Override
        public String describe() {
            return "UDP at " + rate + ", " + codepoint.word() + ", packets of " + packetBytes + "b"
                    + (burst == 1 ? "" : " in bursts of " + burst);
        }
    }
}
