package org.jqdisc.kind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.kind.Exchange.find;
import static org.jqdisc.kind.Exchange.order;
import static org.jqdisc.kind.Exchange.printed;
import static org.jqdisc.kind.Exchange.reported;
import static org.jqdisc.kind.Exchange.sent;

import java.util.List;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TbfTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bitsAreNotTakenForBytes(boolean bigEndian) {
        Payload request = sent("tbf rate 1mbps burst 32kbit latency 50ms", order(bigEndian));
        assertThat(find(request, 1).u32(8)).isEqualTo(1_000_000);
        assertThat(find(request, 6).u32(0)).isEqualTo(4096);
        assertThat(printed(reported(Tbf.KIND, request).values())).isEqualTo("rate 8Mbit burst 4Kb lat 50ms");
    }

    @ParameterizedTest
    @ValueSource(strings = {"32kb", "32Kb", "32kB"})
    void theCaseOfAUnitIsIgnored(String burst) {
        assertThat(find(sent("tbf rate 1mbit limit 1mb burst " + burst), 6).u32(0))
                .isEqualTo(32_768);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRateBeyond32BitsTravelsInItsOwnAttribute(boolean bigEndian) {
        Payload request = sent("tbf rate 40960000kbit burst 1mb latency 10ms", order(bigEndian));
        assertThat(find(request, 1).u32(8)).isEqualTo(0xFFFFFFFFL);
        assertThat(find(request, 4).u64(0)).isEqualTo(5_120_000_000L);
        assertThat(printed(reported(Tbf.KIND, request).values())).startsWith("rate 40960Mbit ");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRateBeyondASignedIntStaysPositive(boolean bigEndian) {
        Payload request = sent("tbf rate 20gbit burst 1mb latency 10ms", order(bigEndian));
        assertThat(find(request, 4)).isNull();
        assertThat(reported(Tbf.KIND, request).get(Tbf.RATE)).contains(Rate.parse("20gbit"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBurstTravelsAsTicksAndAsBytes(boolean bigEndian) {
        Payload request = sent("tbf rate 220kbit latency 50ms burst 1540", order(bigEndian));
        Payload parameters = find(request, 1);
        assertThat(List.of(parameters.u32(8), parameters.u32(24), parameters.u32(28)))
                .containsExactly(27_500L, 2915L, 875_000L);
        assertThat(find(request, 6).u32(0)).isEqualTo(1540);
    }

    /** The kernel reports only ticks, which it rounds down and which include the overhead. */
    @ParameterizedTest
    @CsvSource({
        "220kbit, 0, 1, 874999, 1540",
        "20kbit, 300, 1, 11250000, 1500",
        "20kbit, 0, 2, 10600000, 1536",
        "10gbit, 0, 1, 13107, 1048576",
        "16gbit, 0, 1, 11, 1535",
        "1gbit, 0, 1, 200, 1600"
    })
    void reportedTicksReadAsTheBurstThatCausesThem(String rate, int overhead, int linkLayer, long ticks, long burst) {
        PayloadWriter parameters = new PayloadWriter(order(false))
                .u8(0)
                .u8(linkLayer)
                .u16(overhead)
                .u32(0);
        parameters
                .u32(Rate.parse(rate).bytesPerSecond())
                .bytes(new byte[12])
                .u32(3000)
                .u32(ticks)
                .u32(0);
        Payload reply =
                Exchange.append(new PayloadWriter(order(false)), 1, parameters).toPayload();
        assertThat(reported(Tbf.KIND, reply).get(Tbf.BURST)).contains(Size.ofBytes(burst));
    }

    @Test
    void latencyCountsByWhicheverBucketLetsLessThrough() {
        Payload request = sent("tbf rate 8mbit burst 1mb peakrate 16mbit mtu 1500 latency 10ms");
        assertThat(find(request, 1).u32(24)).isEqualTo(21_500);
    }
}
