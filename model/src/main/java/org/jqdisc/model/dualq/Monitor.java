package org.jqdisc.model.dualq;

import java.util.stream.LongStream;
import org.jqdisc.model.Event;
import org.jqdisc.model.Verdict;

/** What sections 2.5.2.2 and 2.5.2.3 of RFC 9332 ask a DualQ to count. All counts are unsigned and may wrap. */
final class Monitor {
    /** Overload that comes back within this many nanoseconds is the same episode. */
    private static final long EPISODE_GAP = 1_000_000_000;

    /** Where each bin of delays ends, but for the last, which does not. */
    private static final long[] BIN_ENDS =
            LongStream.range(0, 31).map(bin -> (2 + bin % 2) << (14 + bin / 2)).toArray();

    static final class Queue {
        long arrived;
        long bytes;
        long delaySum;
        long delayMax;
        long marks;
        long limitDrops;
        long nonEcnDrops;
        long ecnDrops;
        long otherDrops;
        final long[] delays = new long[BIN_ENDS.length + 1];

        void arrival(Verdict verdict, Event event) {
            arrived++;
            count(verdict, event);
        }

        void departure(Verdict verdict, Event event) {
            count(verdict, event);
            if (verdict.keepsPacket()) {
                long delay = event.now() - event.arrivedAt();
                bytes += event.length();
                delaySum += delay;
                delayMax = Long.compareUnsigned(delay, delayMax) > 0 ? delay : delayMax;
                int bin = 0;
                while (bin < BIN_ENDS.length && delay >= BIN_ENDS[bin]) {
                    bin++;
                }
                delays[bin]++;
            }
        }

        private void count(Verdict verdict, Event event) {
            marks += verdict == Verdict.MARK ? 1 : 0;
            limitDrops += verdict == Verdict.OVERFLOW ? 1 : 0;
            if (verdict == Verdict.DROP && event.ecn().capable()) {
                ecnDrops++;
            } else if (verdict == Verdict.DROP) {
                nonEcnDrops++;
            }
        }
    }

    final Queue[] queues = {new Queue(), new Queue()};
    long stepMarks;
    long overloads;
    long overloadTime;
    long overloadBegan;
    long overloadSeen;

    void overload(long now) {
        if (overloadSeen == 0 || Long.compareUnsigned(now - overloadSeen, EPISODE_GAP) > 0) {
            overloads++;
            overloadBegan = now;
        } else {
            overloadTime += now - overloadSeen;
        }
        overloadSeen = now;
    }
}
