package org.jqdisc.model.gsp;

import static org.jqdisc.model.gsp.Bench.MS;
import static org.jqdisc.model.gsp.Bench.SECOND;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.LongStream;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Packet;
import org.jqdisc.model.Simulator;

/** Flows that follow Cubic's window curves (RFC 9438) through a queue and a link, 50 ms around. */
final class CubicLink {
    private static final long ROUND_TRIP = 50 * MS;
    private static final int LENGTH = 1514;
    private static final double BETA = 0.7;
    private static final double CUBIC_C = 0.4;

    record Outcome(double utilisation, double p95DelayMs) {}

    private record Feedback(long at, int flow, boolean lost, long sentAt) {}

    private static final class Flow {
        double window = 2;
        double peak;
        double renoWindow;
        long reducedAt;
        int inFlight;
    }

    private final Simulator queue;
    private final long serviceTime;
    private final Random jitter = new Random(1);
    private final List<Flow> flows = new ArrayList<>();
    private final PriorityQueue<Feedback> feedback = new PriorityQueue<>(Comparator.comparingLong(Feedback::at));
    private int active;
    private long linkFreeAt;
    private long lastDelay;
    private LongStream.Builder delays = LongStream.builder();

    CubicLink(Bench bench, long bitsPerSecond) {
        queue = bench.queue;
        serviceTime = LENGTH * 8 * SECOND / bitsPerSecond;
    }

    Outcome run(int flowCount, int seconds) {
        active = flowCount;
        while (flows.size() < flowCount) {
            flows.add(new Flow());
            send(flows.size() - 1);
        }
        delays = LongStream.builder();
        long end = queue.now() + seconds * SECOND;
        while (queue.now() < end) {
            step();
        }
        long[] sorted = delays.build().sorted().toArray();
        double busy = (double) sorted.length * serviceTime;
        return new Outcome(busy / seconds / SECOND, (double) sorted[sorted.length / 20 * 19] / MS);
    }

    private void step() {
        boolean departs = queue.packets() > 0
                && (feedback.isEmpty() || linkFreeAt <= feedback.element().at());
        queue.advance(Math.max(0, (departs ? linkFreeAt : feedback.element().at()) - queue.now()));
        if (!departs) {
            react(feedback.remove());
            return;
        }
        Simulator.Departure departure = queue.dequeue().orElseThrow();
        linkFreeAt = queue.now() + serviceTime;
        lastDelay = queue.now() - departure.arrivedAt();
        delays.add(lastDelay);
        long back = queue.now() + ROUND_TRIP + jitter.nextLong(serviceTime);
        feedback.add(new Feedback(back, departure.packet().flow(), false, departure.arrivedAt()));
    }

    private void react(Feedback news) {
        Flow flow = flows.get(news.flow());
        flow.inFlight--;
        if (news.lost() && news.sentAt() > flow.reducedAt) {
            flow.peak = flow.window;
            flow.window = Math.max(2, BETA * flow.window);
            flow.renoWindow = flow.window;
            flow.reducedAt = queue.now();
        } else if (flow.peak == 0) {
            flow.window++;
        } else {
            double sincePeak =
                    (double) (queue.now() - flow.reducedAt) / SECOND - Math.cbrt(flow.peak * (1 - BETA) / CUBIC_C);
            flow.renoWindow += 3 * (1 - BETA) / (1 + BETA) / flow.window;
            double goal = Math.max(flow.renoWindow, flow.peak + CUBIC_C * Math.pow(sincePeak, 3));
            flow.window = Math.min(flow.window + 0.5, goal);
        }
        send(news.flow());
    }

    private void send(int index) {
        Flow flow = flows.get(index);
        for (; index < active && flow.inFlight + 1 <= flow.window; flow.inFlight++) {
            if (!queue.enqueue(new Packet(LENGTH, Ecn.NOT_ECT, 0, index)).keepsPacket()) {
                feedback.add(new Feedback(queue.now() + lastDelay + ROUND_TRIP, index, true, queue.now()));
            }
        }
    }
}
