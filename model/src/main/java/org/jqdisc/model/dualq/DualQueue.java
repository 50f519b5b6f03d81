package org.jqdisc.model.dualq;

import org.jqdisc.model.Aqm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Options;
import org.jqdisc.model.Verdict;

/**
 * The options that every DualQ has, and what follows from them: classes, scheduling, and the coupling of equation (1).
 * Probabilities are fractions of 2^32.
 */
final class DualQueue {
    static final int C = 0;
    static final int L = 1;

    static final int CLASSIC = 0;
    static final int L4S = 1;
    static final int EXEMPT = 2;

    static final long CERTAIN = 1L << 32;
    static final long U32_MAX = CERTAIN - 1;
    static final long NANOS_PER_MICRO = 1000;

    private static final int SLOPE_BITS = 31;

    /** The ordinal is the value on the wire. */
    enum Scheduler {
        WRR,
        TIME_SHIFTED,
        PRIORITY
    }

    long limit;
    long saturation;
    long tshift;
    long firstCredit;
    int ecnMask;
    long coupling;
    Scheduler scheduler = Scheduler.WRR;
    long classicPercent;
    boolean dropOnOverload;
    boolean splitGso;

    /** Adopts the options that Linux has. Overload is where the coupled probability passes 1. */
    void configure(Options options, Event event) {
        limit = options.get("limit");
        ecnMask = (int) options.get("ecn_mask");
        coupling = options.get("coupling_factor");
        saturation = U32_MAX / coupling;
        dropOnOverload = options.isOn("drop_on_overload");
        splitGso = options.isOn("split_gso");
        classicPercent = options.get("classic_protection");
        firstCredit = event.mtu() * (classicPercent - (100 - classicPercent));
    }

    /** Adopts the choice of scheduler too, and lets a coupling of 1 reach overload. */
    @SuppressWarnings("EnumOrdinal") // the ordinal is the value on the wire
    void configureInFull(Options options, Event event) {
        configure(options, event);
        scheduler = Scheduler.values()[(int) options.get("scheduler")];
        tshift = options.get("tshift") * NANOS_PER_MICRO;
        saturation = Math.min(saturation, U32_MAX - 1);
    }

    @SuppressWarnings("EnumOrdinal") // the ordinal is the field's value
    int classify(Event event) {
        return (event.ecn().ordinal() & ecnMask) == 0 ? Aqm.UNCLASSIFIED : L4S;
    }

    int select(Event event, long credit) {
        if (event.packets(L) == 0 || event.packets(C) == 0) {
            return event.packets(L) == 0 ? C : L;
        }
        boolean serveL = switch (scheduler) {
            case WRR -> credit <= 0;
            case TIME_SHIFTED -> headAge(event, L) + tshift >= headAge(event, C);
            case PRIORITY -> true;
        };
        return serveL ? L : C;
    }

    /** What sending the event's packet adds to the Classic queue's credit. */
    long charge(Event event) {
        if (scheduler != Scheduler.WRR || event.packets(1 - event.queue()) == 0) {
            return 0;
        }
        return event.length() * (event.queue() == L ? classicPercent : classicPercent - 100);
    }

    /** The coupled signal at the base probability {@code base}. */
    Verdict judge(Event event, long base, long draw) {
        boolean squared = draw < product(base, base);
        boolean overload = dropOnOverload && base > saturation;
        if (event.trafficClass() == EXEMPT) {
            return Verdict.PASS;
        }
        if (overload && squared) {
            return Verdict.DROP;
        }
        if (event.trafficClass() == CLASSIC) {
            return squared ? signal(event) : Verdict.PASS;
        }
        if (overload) {
            return markIfPossible(event);
        }
        return draw < coupling * base ? signal(event) : Verdict.PASS;
    }

    static Verdict signal(Event event) {
        return event.ecn().capable() ? Verdict.MARK : Verdict.DROP;
    }

    /** The shell cannot drop the last packet as it departs. */
    static Verdict spareLast(Verdict verdict, Event event) {
        return verdict == Verdict.DROP && packets(event) == 0 ? markIfPossible(event) : verdict;
    }

    static Verdict markIfPossible(Event event) {
        return event.ecn().capable() ? Verdict.MARK : Verdict.PASS;
    }

    static int queueFor(Event event) {
        return event.trafficClass() == CLASSIC ? C : L;
    }

    static int queueToTrim(Event event) {
        return event.packets(C) > 0 ? C : L;
    }

    static long packets(Event event) {
        return event.packets(C) + event.packets(L);
    }

    static long headAge(Event event, int queue) {
        return event.packets(queue) == 0 ? 0 : event.now() - event.headArrivedAt(queue);
    }

    static long product(long a, long b) {
        return (a * b) >>> Integer.SIZE;
    }

    /** The factor that turns nanoseconds into the height of a ramp from 0 to 1 over {@code span}. */
    static long slope(long span) {
        return Long.divideUnsigned(CERTAIN << SLOPE_BITS, span);
    }

    static long ramp(long slope, long nanos) {
        return (slope * nanos) >>> SLOPE_BITS;
    }
}
