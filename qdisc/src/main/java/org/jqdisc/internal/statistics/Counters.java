package org.jqdisc.internal.statistics;

/** The kernel's counters, which are unsigned. Many have only 32 bits. */
public final class Counters {
    private static final long WRAP = 1L << Integer.SIZE;

    private Counters() {}

    /** How much one grew, unsigned. One that fell has wrapped at 32 bits if it was near that, or else restarted. */
    public static long growth(long before, long now) {
        if (Long.compareUnsigned(now, before) >= 0) {
            return now - before;
        }
        boolean wrapped = before > 0 && before < WRAP && before - now > WRAP / 2;
        return wrapped ? now + WRAP - before : now;
    }
}
