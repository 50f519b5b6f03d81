package org.jqdisc.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
    @ParameterizedTest
    @CsvSource({"1mbps,1000000", "8Mbit,1000000", "8,1", "1kibit,128", "1.5kbps,1500", "20gbit,2500000000", "1e3bit,125"
    })
    void ratesCountBitsOrBytesAsTheirUnitSays(String word, long bytesPerSecond) {
        assertThat(Rate.parse(word).bytesPerSecond()).isEqualTo(bytesPerSecond);
    }

    @ParameterizedTest
    @CsvSource({"32kb,32768", "32Kb,32768", "32kB,32768", "32kbit,4096", "1500,1500", "1.5k,1536", "1g,1073741824"})
    void sizesCountBy1024(String word, long bytes) {
        assertThat(Size.parse(word).bytes()).isEqualTo(bytes);
    }

    @Test
    void aRateUnderOneByteASecondIsRefusedForThatReason() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rate.parse("1bit"))
                .withMessageContaining("one byte a second");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "1,5", "nan", "inf", "1e99", "99999999999999999999", "5 k", "5ms", "0x10", "."})
    void whatIsNoAmountIsRefused(String word) {
        assertThatIllegalArgumentException().isThrownBy(() -> Rate.parse(word));
        assertThatIllegalArgumentException().isThrownBy(() -> Size.parse(word));
        assertThatIllegalArgumentException().isThrownBy(() -> Probability.parse(word));
    }

    @ParameterizedTest
    @CsvSource({"1:,65536", "1:10,65552", ":a,10", "ffff:fff1,-15", "root,-1", "none,0", "10001,65537"})
    void handlesAreHexadecimal(String word, int bits) {
        assertThat(Handle.parse(word).bits()).isEqualTo(bits);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "10000:", "1:10000", "1:2:3", "g:", "-1:", "100000000"})
    void aHandleThatDoesNotFitIsRefused(String word) {
        assertThatIllegalArgumentException().isThrownBy(() -> Handle.parse(word));
    }

    @Test
    void everyValueParsesBackFromItsOwnText() {
        var random = new Random(1);
        for (int i = 0; i < 5_000; i++) {
            long amount = random.nextLong() >>> random.nextInt(4, 64);
            Rate rate = Rate.ofBytesPerSecond(amount);
            Size size = Size.ofBytes(amount);
            Handle handle = Handle.ofBits((int) amount);
            Probability probability = Probability.of(random.nextDouble());
            assertThat(Rate.parse(rate.toString())).isEqualTo(rate);
            assertThat(Size.parse(size.toString())).isEqualTo(size);
            assertThat(Handle.parse(handle.toString())).isEqualTo(handle);
            assertThat(Probability.parse(probability.toString())).isEqualTo(probability);
        }
    }
}
