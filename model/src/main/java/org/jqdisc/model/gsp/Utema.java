package org.jqdisc.model.gsp;

import java.math.BigInteger;

/** Menth and Hauser's unbiased time-exponential moving average, with a variance by Welford's rule. */
final class Utema {
    /** The value 1 of the weight and the mean. */
    private static final long UNIT = 1 << 24;

    private long sampledAt;
    private long weight;
    private long mean;
    private long variance;

    /** Adds a sample from 0 to 2^31. */
    void add(long sample, long now, long memory) {
        weight = Shares.of(weight, Shares.decay(now - sampledAt, memory)) + UNIT;
        sampledAt = now;
        long share = Shares.ONE * UNIT / weight;
        long surprise = sample - mean();
        mean = Shares.toward(mean, sample * UNIT, share);
        variance = Shares.toward(variance, surprise * (sample - mean()), share);
    }

    long mean() {
        return mean / UNIT;
    }

    long deviation() {
        return BigInteger.valueOf(variance).sqrt().longValueExact();
    }
}
