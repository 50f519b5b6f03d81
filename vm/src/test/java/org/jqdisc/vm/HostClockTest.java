package org.jqdisc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HostClockTest {
    @Test
    void theRateIsTheCountersAndNotTheProcessors() {
        String cpuInfo = "cpu MHz\t\t: 800.000\nflags\t\t: fpu tsc constant_tsc\nbogomips\t: 4191.98\n";

        assertThat(HostClock.kilohertz(cpuInfo)).hasValue(2_095_990);
        assertThat(HostClock.kilohertz(cpuInfo.replace(" constant_tsc", ""))).isEmpty();
    }
}
