package org.jqdisc.model.gsp;

/** Arithmetic with fractions of 2^30. Everything rounds down. */
final class Shares {
    static final int BITS = 30;
    static final long ONE = 1L << BITS;

    private static final long LN_2 = Math.round(Math.log(2) * ONE);
    private static final int MEMORIES_TO_FORGET = 21;
    private static final int SERIES_TERMS = 8;
    private static final int SIGNIFICANT_BITS = 33;

    private Shares() {}

    /** A share of any amount that is not negative. */
    static long of(long amount, long share) {
        return amount / ONE * share + amount % ONE * share / ONE;
    }

    /** Moves a share of the way to a goal, never further. */
    static long toward(long start, long goal, long share) {
        return start + Long.signum(goal - start) * of(Math.abs(goal - start), share);
    }

    /** {@code amount * factor / divisor}, for a factor up to one, from the top bits of a large amount. */
    static long scale(long amount, long factor, long divisor) {
        long top = amount;
        long bottom = divisor;
        while (top >= 1L << SIGNIFICANT_BITS) {
            top /= 2;
            bottom /= 2;
        }
        return top * factor / Math.max(1, bottom);
    }

    /** {@code exp(-age / memory)}: whole half-lives by shifting, and the rest by Taylor's series. */
    static long decay(long age, long memory) {
        if (age / memory >= MEMORIES_TO_FORGET) {
            return 0;
        }
        long exponent = scale(age, ONE, memory);
        long series = ONE;
        for (int term = SERIES_TERMS; term > 0; term--) {
            series = ONE - of(series, exponent % LN_2) / term;
        }
        return series >> (int) (exponent / LN_2);
    }
}
