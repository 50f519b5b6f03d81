package org.jqdisc.model.gsp;

/** UTEMA in real numbers, as Menth and Hauser have it: decayed sums over a decayed count. */
final class PaperAverage {
    private double count;
    private double sum;
    private double sumOfSquares;
    private double largest;
    private long sampledAt;

    void add(double sample, long now, double memory) {
        double decay = Math.exp(-(now - sampledAt) / memory);
        count = decay * count + 1;
        sum = decay * sum + sample;
        sumOfSquares = decay * sumOfSquares + sample * sample;
        largest = Math.max(largest, sample);
        sampledAt = now;
    }

    double mean() {
        return sum / count;
    }

    double deviation() {
        return Math.sqrt(Math.max(0, sumOfSquares / count - mean() * mean()));
    }

    /** The scale of the samples, to which errors are relative. */
    double largest() {
        return largest;
    }
}
