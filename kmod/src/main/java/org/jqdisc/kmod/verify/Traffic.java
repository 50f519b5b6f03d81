package org.jqdisc.kmod.verify;

import java.util.Random;
import java.util.function.BooleanSupplier;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Event;
import org.jqdisc.model.Packet;
import org.jqdisc.model.Pcg32;
import org.jqdisc.model.Simulator;
import org.jqdisc.model.Verdict;

/** One spell of one sort of traffic through a simulated qdisc and its link. */
final class Traffic {
    private static final double[] LOADS = {0.1, 0.5, 0.9, 0.97, 1, 1.03, 1.3, 2, 5};
    private static final int[] BURSTS = {1, 1, 1, 2, 8, 44};
    private static final long[] EDGE_DRAWS = {0, 1, 0x7fff_ffffL, 0x8000_0000L, 0xffff_fffeL, 0xffff_ffffL};
    private static final Ecn[] ECN_FIELDS = Ecn.values();
    private static final int FULL_SIZE = 1514;
    private static final int LEAST_SIZE = 64;
    private static final int AGGREGATE_SIZE = 65_535;

    /** Beyond this, a timer that ticked all the way would crowd out every other event. */
    private static final long LONGEST_TICKED_WAIT = 200_000_000;

    /** How many packets a responsive sender takes to notice a signal, and to double its rate. */
    private static final int ROUND_TRIP_PACKETS = 50;

    private static final int DOUBLING_PACKETS = 1500;

    private final Simulator qdisc;
    private final Random random;
    private final boolean extreme;
    private final double nanosPerByte;
    private final boolean responsive;
    private final boolean jittered;
    private final int burst;
    private final int sizeMix;
    private final int ecnMix;
    private double load;
    private long untilLinkIsFree;
    private int sinceBackOff;

    Traffic(Simulator qdisc, Random random, long bytesPerSecond, boolean extreme) {
        this.qdisc = qdisc;
        this.random = random;
        this.extreme = extreme;
        nanosPerByte = 1e9 / (double) bytesPerSecond;
        responsive = random.nextInt(3) == 0;
        jittered = random.nextBoolean();
        burst = BURSTS[random.nextInt(BURSTS.length)];
        sizeMix = random.nextInt(extreme ? 6 : 5);
        ecnMix = random.nextInt(2 * ECN_FIELDS.length);
        load = LOADS[random.nextInt(LOADS.length)];
    }

    void send(int packets, BooleanSupplier enough) {
        for (int sent = 0; sent < packets && !enough.getAsBoolean(); sent += burst) {
            long bytes = 0;
            for (int i = 0; i < burst; i++) {
                Packet packet = nextPacket();
                bytes += packet.length();
                drawAnEdgeSometimes();
                respond(qdisc.enqueue(packet));
            }
            double spacing = jittered ? random.nextExponential() : 1;
            serve((long) ((double) bytes * nanosPerByte / load * spacing));
        }
    }

    /** Lets the link work for a time in which nothing arrives. */
    void serve(long nanos) {
        long left = nanos;
        while (untilLinkIsFree <= left) {
            pass(untilLinkIsFree);
            left -= untilLinkIsFree;
            untilLinkIsFree = 0;
            // Some parents never ask an empty child.
            if (qdisc.packets() == 0 && random.nextBoolean()) {
                break;
            }
            drawAnEdgeSometimes();
            Simulator.Departure departure = qdisc.dequeue().orElse(null);
            if (departure == null) {
                break;
            }
            respond(departure.verdict());
            untilLinkIsFree = (long) ((double) departure.packet().length() * nanosPerByte);
        }
        pass(left);
        untilLinkIsFree = Math.max(0, untilLinkIsFree - left);
    }

    private void pass(long nanos) {
        long allowed = Math.min(nanos, Workload.END_OF_TIME - qdisc.now());
        if (allowed > (extreme ? LONGEST_TICKED_WAIT / 100 : LONGEST_TICKED_WAIT)) {
            qdisc.stall(allowed);
        } else {
            qdisc.advance(allowed);
        }
    }

    private void respond(Verdict verdict) {
        if (!responsive) {
            return;
        }
        load += 0.5 / DOUBLING_PACKETS;
        sinceBackOff++;
        if (verdict != Verdict.PASS && sinceBackOff > ROUND_TRIP_PACKETS) {
            load = Math.max(LOADS[0], load * 0.8);
            sinceBackOff = 0;
        }
    }

    private void drawAnEdgeSometimes() {
        if (extreme && random.nextInt(16) == 0) {
            boolean edge = random.nextBoolean();
            qdisc.seed(edge ? Pcg32.stateThatDraws(EDGE_DRAWS[random.nextInt(EDGE_DRAWS.length)]) : random.nextLong());
        }
    }

    private Packet nextPacket() {
        long length = switch (sizeMix) {
            case 0, 1 -> FULL_SIZE;
            case 2 -> random.nextBoolean() ? FULL_SIZE : LEAST_SIZE;
            case 3 -> random.nextInt(LEAST_SIZE, FULL_SIZE + 1);
            case 4 -> random.nextInt(20) == 0 ? random.nextInt(FULL_SIZE, AGGREGATE_SIZE) : FULL_SIZE;
            default -> Event.MAX_BACKLOG >> random.nextInt(Integer.SIZE - 1);
        };
        Ecn ecn = ECN_FIELDS[ecnMix < ECN_FIELDS.length ? ecnMix : random.nextInt(ECN_FIELDS.length)];
        return new Packet(length, ecn, random.nextInt(8) == 0 ? random.nextInt(Event.CLASSES) : 0, 0);
    }
}
