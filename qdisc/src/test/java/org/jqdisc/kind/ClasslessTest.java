package org.jqdisc.kind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.jqdisc.kind.Exchange.append;
import static org.jqdisc.kind.Exchange.echoed;
import static org.jqdisc.kind.Exchange.find;
import static org.jqdisc.kind.Exchange.order;
import static org.jqdisc.kind.Exchange.printed;
import static org.jqdisc.kind.Exchange.reported;
import static org.jqdisc.kind.Exchange.sent;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jqdisc.Options;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is irregular about the kinds without classes, apart from netem and tbf, and what they all refuse. */
class ClasslessTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            netem delay 50000                                | write 50000us, 50000ms or 50000s
            netem delay 1ms 100                              | has no unit
            netem delay 1s 3s                                | out of range
            netem loss 101%                                  | use 0% to 100%
            netem loss often                                 | is no model
            netem loss 1% loss state 1%                      | more than one model
            netem ecn                                        | add "loss PERCENT"
            netem reorder 5%                                 | add "delay TIME"
            netem delay 1ms gap 5                            | add "reorder PERCENT"
            netem delay 1ms distribution normal              | add "delay TIME JITTER"
            netem delay 1ms 1ms distribution norml           | did you mean "normal"?
            netem slot 2ms 1ms                               | swap them
            netem slot distribution normal 1ms               | needs two times
            netem slot 1ms bytes 2gb                         | out of range
            netem packets 5                                  | add "slot TIME"
            tbf rate 1bit burst 1k limit 1k                  | byte
            tbf rate 1mbit burst 1k                          | add "limit BYTES" or "latency TIME"
            tbf rate 1mbit burst 1k limit 1k latency 1s      | give only one
            tbf rate 1mbit burst 1k limit 1k peakrate 2mbit  | add "mtu BYTES"
            tbf rate 100gbit burst 1mb latency 1s            | 4Gb or more
            tbf rate 8bit burst 1mb limit 1k                 | takes over 274s
            tbf rate 1mbit burst 1k limit 1k mpu 64kb        | out of range
            codel interval 4295s                             | out of range
            fq_codel ce_threshold_selector 1                 | a value and a mask
            fq maxrate 35gbit                                | out of range
            fq buckets 0                                     | use 2 to 262144
            fq bands 3 priomap 1 2                           | 16 numbers
            fq weights 16384 16384                           | three numbers
            sfb target 4000000000                            | does not fit
            sfq ecn                                          | add "redflowlimit BYTES"
            sfq divisor 1000                                 | no power of two
            choke limit 100 bandwidth 1mbit max 101          | max is above limit
            gred                                             | nothing to set
            gred setup vqs 4 default 4                       | use 0 to 3
            gred setup vqs 4 default 1 min 1k                | not for setup
            gred vq 1 limit 9k min 2k max 6k                 | avpkt is required
            gred vq 1 prio 256                               | use 0 to 255
            cake overhead 250 ethernet                       | add up to 288
            """)
    void aMistakeIsRefusedWithItsRemedy(String words, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> sent(words)).withMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cake ethernet ether-vlan ether-vlan   | cake overhead 46 mpu 84
            cake docsis conservative              | cake atm overhead 48 mpu 64
            cake pppoe-ptm raw                    | cake raw noatm overhead 0
            cake autorate-ingress bandwidth 1mbit | cake bandwidth 1Mbit
            cake bandwidth unlimited satellite    | cake unlimited rtt 1s
            plug block limit 5                    | plug limit 5b
            sfb rehash 2s                         | sfb rehash 2000
            hhf quantum 2kb admit_bytes 0x10      | hhf quantum 2048 admit_bytes 16
            """)
    void wordsStandForSettings(String typed, String meant) {
        assertThat(Options.parse(typed)).hasToString(meant);
    }

    @Test
    void zeroLeavesALimitAloneButSetsAGain() {
        Payload request = sent("pie limit 0 alpha 0");
        assertThat(find(request, 2)).isNull();
        assertThat(find(request, 4).u32(0)).isZero();
    }

    @Test
    void aTimeThatTheKernelRoundsDownReadsAsTypedAndPrintsAsReported() {
        PayloadWriter reply = append(new PayloadWriter(order(true)), 1, new PayloadWriter(order(true)).u32(4999));
        KindOptions options = reported(Codel.KIND, reply.toPayload());
        assertThat(options).hasToString("codel target 5ms");
        assertThat(printed(options.values(), Style.Flag.JSON)).isEqualTo("{\"target\":4999}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "choke limit 1000 bandwidth 100mbit burst 300 avpkt 700",
                "choke limit 40 bandwidth 64kbit avpkt 64",
                "sfq redflowlimit 3000 avpkt 100 burst 90",
                "gred vq 3 limit 1mb min 15k max 90k avpkt 9000 burst 500 bandwidth 10gbit",
                "red limit 1mb min 900 avpkt 300 burst 2000 bandwidth 1gbit"
            })
    void theWordsForAReportedCurveGiveTheSameShifts(String words) {
        KindOptions first = echoed(words);
        assertThat(printed(echoed(first.toString()).values(), Style.Flag.DETAILS))
                .contains("ewma")
                .isEqualTo(printed(first.values(), Style.Flag.DETAILS));
    }

    @Test
    void aProbabilityOf64BitsIsUnsigned() {
        Payload reply =
                new PayloadWriter(order(false)).u64(0xC000_0000_0000_0000L).toPayload();
        assertThat(printed(((KindSpec) Pie.KIND).statisticsSchema().decode(reply)))
                .isEqualTo("  prob 0.75");
    }

    static List<String> requests() {
        return List.of(
                "netem delay 1ms 1ms loss gemodel 1 slot 1ms rate 1mbit",
                "tbf rate 1mbit burst 2k limit 9k peakrate 2mbit mtu 1500",
                "gred vq 1 limit 1mb min 15k max 90k avpkt 1000",
                "gred setup vqs 2 default 1",
                "sfq redflowlimit 100000",
                "choke limit 1000 bandwidth 1mbit",
                "fq buckets 8 weights 16384 16384 16384 maxrate 1mbit horizon_cap",
                "cake bandwidth 1mbit docsis nat lan",
                "codel target 5ms",
                "etf clockid TAI");
    }

    @ParameterizedTest
    @MethodSource("requests")
    void aShortenedOrOddReplyIsStillListed(String words) {
        Random random = new Random(1);
        KindSpec kind = (KindSpec) Options.parse(words).kind();
        for (int round = 0; round < 200; round++) {
            byte[] bytes = sent(words).toByteArray();
            int head = Math.min(bytes.length, 100);
            for (int i = 0; i < 3; i++) {
                bytes[random.nextInt(head)] = (byte) (random.nextBoolean() ? random.nextInt(-1, 1) : random.nextInt());
            }
            Payload odd = Payload.of(round % 2 == 0 ? bytes : Arrays.copyOf(bytes, random.nextInt(head)), order(false));
            assertThatCode(() -> {
                        KindOptions options = reported(kind, odd);
                        options.words();
                        printed(options.values(), Style.Flag.DETAILS, Style.Flag.STATISTICS, Style.Flag.RAW);
                        printed(options.values(), Style.Flag.JSON);
                        printed(kind.statisticsSchema().decode(odd));
                    })
                    .as(odd.hex())
                    .doesNotThrowAnyException();
        }
    }
}
