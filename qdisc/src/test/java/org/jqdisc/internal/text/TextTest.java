package org.jqdisc.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    @ParameterizedTest
    @CsvSource({"0.02,0.02", "0.0001,0.0001", "0.00001,1e-05", "1234567,1.23457e+06", "100000,100000", "0.5,0.5"})
    void realNumbersPrintAsInC(double value, String text) {
        assertThat(Decimals.general(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"0.29ms,290000,290us", "1.5s,1500000000,1.5s", "4999us,4999000,5ms", "7ns,7,7ns", "2MSEC,2000000,2ms"})
    void timesAreExactUntilTheyAreShown(String word, long nanos, String shown) {
        assertThat(Times.parse(word)).isEqualTo(Duration.ofNanos(nanos));
        assertThat(Times.rounded(Times.parse(word), "0")).isEqualTo(shown);
    }

    @Test
    void aTimeWithoutAUnitAsksForOne() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Times.parse("50000"))
                .withMessageContaining("50000us");
    }

    @ParameterizedTest
    @CsvSource({"del,true", "dela,true", "delay,true", "de,false", "delays,false", "Delay,false"})
    void aKeywordStatesItsOwnShortestForm(String word, boolean matches) {
        assertThat(Spelling.matches("del[ay]", word)).isEqualTo(matches);
    }

    @ParameterizedTest
    @CsvSource({"netm,did you mean \"netem\"?", "NETEM,did you mean \"netem\"?", "bleu,did you mean \"blue\"?", "x,none"
    })
    void onlyANearKeywordIsSuggested(String word, String remedy) {
        assertThat(Spelling.suggest(word, List.of("blue", "netem", "red"), "none"))
                .isEqualTo(remedy);
    }
}
