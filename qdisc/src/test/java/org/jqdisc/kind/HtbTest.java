package org.jqdisc.kind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteOrder;
import java.util.Random;
import org.jqdisc.Options;
import org.jqdisc.Request;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Attributes;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Handle;
import org.jqdisc.unit.Rate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HtbTest {
    @ParameterizedTest
    @CsvSource({"1gbit,200", "35gbit,6", "1tbit,1"})
    void aBurstIsRoundedUpToWholeTicks(String rate, long ticks) {
        assertThat(options(encode("rate " + rate + " burst 1600"))
                        .find(1)
                        .payload()
                        .u32(24))
                .isEqualTo(ticks);
    }

    @Test
    void aBurstReadsBackNeverSmallerAndAtMostOneTickLarger() {
        var random = new Random(1);
        for (int i = 0; i < 300; i++) {
            long bytesPerSecond = 10_000 + (random.nextLong() >>> random.nextInt(30, 60));
            long burst = random.nextInt(1, 1_000_000);
            Options read = new DumpedClass("", encode("rate " + bytesPerSecond + "bps burst " + burst)).options();
            assertThat(read.get(HtbClass.BURST).orElseThrow().bytes())
                    .isBetween(burst, burst + bytesPerSecond / 15_625_000 + 1);
        }
    }

    @Test
    void aRateBeyond32BitsTravelsInItsOwnAttribute() {
        Payload request = encode("rate 40960000kbit");

        assertThat(options(request).find(1).payload().u32(8)).isEqualTo(0xFFFFFFFFL);
        assertThat(options(request).find(6).payload().u64(0)).isEqualTo(5_120_000_000L);
        assertThat(new DumpedClass("", request).options().get(HtbClass.RATE)).contains(Rate.parse("40960mbit"));
    }

    @Test
    void aBurstTooLongForItsFieldIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> encode("rate 8kbit burst 1mb"))
                .withMessageContaining("274s");
    }

    private static Payload encode(String words) {
        Request request =
                Request.trafficClass("d0").handle(Handle.of(1, 1)).options(Options.parseClass("htb " + words));
        return Encoder.encode(Verb.ADD, request, 1, ByteOrder.LITTLE_ENDIAN).payload();
    }

    private static Attributes options(Payload request) {
        return request.attributes(Rtnl.HEADER_SIZE)
                .find(Rtnl.TCA_OPTIONS)
                .payload()
                .attributes();
    }
}
