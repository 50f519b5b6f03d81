package org.jqdisc.lab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ForecastTest {
    private static final long SECOND = 1_000_000_000;

    @Test
    void goesByThePaceSinceTheFirstReport() {
        var forecast = new Forecast();

        assertThat(forecast.timeLeft(60 * SECOND, 0.25)).isEmpty();
        assertThat(forecast.timeLeft(61 * SECOND, 0.3)).isEmpty();
        assertThat(forecast.timeLeft(70 * SECOND, 0.5)).contains(Duration.ofSeconds(20));
    }
}
