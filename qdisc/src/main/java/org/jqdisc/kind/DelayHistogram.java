package org.jqdisc.kind;

import java.util.List;

/** The bins in which a DualQ counts delays, in nanoseconds: one up to 2^15, then two for each doubling. */
final class DelayHistogram {
    static final int BINS = 32;

    private DelayHistogram() {}

    static long start(int bin) {
        return bin == 0 ? 0 : (3L - bin % 2) << (14 + (bin - 1) / 2);
    }

    /** Takes the delays in a bin to be spread evenly, up to the longest that was seen. */
    static long quantile(List<Long> counts, double share, long longest) {
        double total = 0;
        for (long count : counts) {
            total += (double) count;
        }
        double wanted = share * total;
        for (int bin = 0; bin < BINS; bin++) {
            long count = counts.get(bin);
            if (count > 0 && wanted <= count) {
                long end = bin == BINS - 1 ? longest : Math.min(longest, start(bin + 1));
                return start(bin) + Math.round((double) (end - start(bin)) * wanted / (double) count);
            }
            wanted -= (double) count;
        }
        return longest;
    }
}
