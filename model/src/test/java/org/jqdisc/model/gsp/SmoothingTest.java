package org.jqdisc.model.gsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jqdisc.model.gsp.Bench.MS;
import static org.jqdisc.model.gsp.Bench.SECOND;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SmoothingTest {
    @Test
    void decayIsTheExponentialToTwoPartsInTenMillion() {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            long memory = random.nextLong(MS, 600 * SECOND);
            long age = random.nextLong(25 * memory) >> random.nextInt(20);
            assertThat((double) Shares.decay(age, memory) / Shares.ONE)
                    .isCloseTo(Math.exp((double) -age / memory), within(2e-7));
        }
    }

    @Test
    void noTimeForgetsNothingAndCenturiesForgetAll() {
        assertThat(Shares.decay(0, SECOND)).isEqualTo(Shares.ONE);
        assertThat(Shares.decay(1L << 62, MS)).isZero();
    }

    @Test
    void utemaWeighsSamplesByTheirAge() {
        long[][] secondsSampleMeanDeviation = {
            {0, 4_000_000, 4_000_000, 0},
            {1, 2_000_000, 2_950_000, 998_800},
            {3, 6_000_000, 4_141_600, 1_679_900},
            {13, 1_000_000, 2_523_600, 1_958_000}
        };
        var average = new Utema();
        for (long[] row : secondsSampleMeanDeviation) {
            average.add(row[1], row[0] * SECOND, 10 * SECOND);
            assertThat(average.mean()).isCloseTo(row[2], within(100L));
            assertThat(average.deviation()).isCloseTo(row[3], within(100L));
        }
    }
}
