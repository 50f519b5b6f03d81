package org.jqdisc.model;

/** The shell's random number generator: O'Neill's PCG, with 64 bits of state and the XSH RR output function. */
public final class Pcg32 {
    private static final long MULTIPLIER = 6364136223846793005L;
    private static final long INCREMENT = 1442695040888963407L;

    private Pcg32() {}

    static long next(long state) {
        return state * MULTIPLIER + INCREMENT;
    }

    static long output(long state) {
        int mixed = (int) ((state ^ state >>> 18) >>> 27);
        return Integer.toUnsignedLong(Integer.rotateRight(mixed, (int) (state >>> 59)));
    }

    /** A state whose first draw is {@code draw}, for reaching the edges of a comparison. */
    public static long stateThatDraws(long draw) {
        long mixed = draw << 27;
        return mixed ^ mixed >>> 18 ^ mixed >>> 36 ^ mixed >>> 54;
    }
}
