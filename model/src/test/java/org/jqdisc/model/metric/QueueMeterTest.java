package org.jqdisc.model.metric;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueueMeterTest {
    @ParameterizedTest
    @CsvSource({
        "3000, 30000, 3, 3",
        "30000, 3000, -3, -3",
        "3000, 1500, -1, -1",
        "4095, 4096, 0, 1",
        "4096, 8191, 1, 0",
        "1000, 1414, 0, 1",
        "1000, 1415, 1, 1",
        "1, 2147483647, 31, 30",
        "2147483647, 1, -31, -30"
    })
    void shiftsGoEitherWay(long ahead, long behind, int lg, int clz) {
        assertThat(QueueMeter.lgShift(ahead, behind)).isEqualTo(lg);
        assertThat(QueueMeter.clzShift(ahead, behind)).isEqualTo(clz);
    }

    @Test
    void theLgShiftIsTheNearestLogarithm() {
        for (int ahead = 1; ahead < 200; ahead++) {
            for (int behind = 1; behind < 200; behind++) {
                long nearest = Math.round(Math.log((double) behind / ahead) / Math.log(2));
                assertThat(QueueMeter.lgShift(ahead, behind)).isEqualTo(nearest);
            }
        }
    }
}
