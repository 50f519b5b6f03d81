package org.jqdisc.kind;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Options;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassfulKindsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            prio bands 2                                  | sends priority 1 to band 2
            prio priomap 0 256                            | 256 is out of range; use 0 to 255
            prio priomap 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 | there are 17 values; give 1 to 16
            prio priomap                                  | add BAND...
            prio bands 2147483648                         | out of range
            ets                                           | there are no bands
            ets bands 2 strict 1 quanta 1 2               | describe 3 bands, but bands is 2
            ets quanta 4294967296                         | out of range
            hfsc default 10000                            | out of range
            mqprio num_tc 256                             | out of range
            mqprio queues 65536@0                         | 65536@0 is out of range
            mqprio queues 4                               | use COUNT@OFFSET
            mqprio num_tc 1 queues 1@0 1@1                | one range for each class
            mqprio hw 0 mode channel                      | use "hw 1"
            mqprio min_rate 1mbit                         | add "shaper bw_rlimit"
            mqprio shaper bw_rlimit max_rate 1mbit        | each of the 8 classes
            taprio map 0 1                                | add "num_tc NUMBER"
            taprio sched-entry X 1 100                    | "X" is not a choice
            taprio sched-entry S 100000000 100            | gate mask is out of range
            taprio sched-entry S 1 4294967296             | interval is out of range
            taprio base-time 9223372036854775808          | too long
            taprio txtime-delay 4294967296                | out of range
            taprio clockid CLOCK_TIA                      | did you mean "TAI"?
            """)
    void aWrongQdiscIsRefusedWithTheReason(String words, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> encode(Options.parse(words), ByteOrder.nativeOrder()))
                .withMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hfsc                               | the class has no curve
            hfsc rt rate 1mbit ul rate 2mbit   | add "ls CURVE"
            hfsc sc m1 1mbit d 5ms             | the curve is incomplete
            hfsc sc rate 0                     | never sends
            hfsc sc umax 1500 rate 1mbit       | add "dmax TIME"
            hfsc sc rate 35gbit                | at most 34359Mbit
            hfsc sc umax 1gb dmax 1us rate 8   | at most 34359Mbit
            hfsc sc d 5000s m2 1mbit           | use 0s to 4294s
            drr quantum 4gb                    | out of range
            qfq weight 4294967296              | out of range
            """)
    void aWrongClassIsRefusedWithTheReason(String words, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> encode(Options.parseClass(words), ByteOrder.nativeOrder()))
                .withMessageContaining(reason);
    }

    /** No device in a guest takes these, so they go through the encoder and back. */
    @Test
    void mqprioShowsItsHardwareSettingsInEitherByteOrder() {
        Options given = Options.parse("mqprio num_tc 2 map 0 1 queues 2@0 4@2 mode channel shaper bw_rlimit"
                + " min_rate 1gbit 2gbit max_rate 40gbit 50gbit fp E P");
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            KindOptions read = KindOptions.decode((KindSpec) Mqprio.KIND, false, encode(given, order));
            var text = new ByteArrayOutputStream();
            Output out = Output.of(Style.PLAIN, text);
            read.print(out);
            out.finish();
            assertThat(text.toString(UTF_8))
                    .contains(
                            "queues:(0:1) (2:5) ", "mode:channel", "shaper:bw_rlimit\tmin_rate:1Gbit 2Gbit ", "fp: E P")
                    .contains("max_rate:40Gbit 50Gbit ");
        }
    }

    @Test
    void taprioEntriesAddUpAcrossOtherOptions() {
        Options options = Options.parse("taprio sched-entry S 01 100 clockid TAI sched-entry H ff 0x10");
        assertThat(options.get(Taprio.SCHED_ENTRY))
                .contains(List.of(
                        new GateEntry(GateEntry.Command.SET, 1, Duration.ofNanos(100)),
                        new GateEntry(GateEntry.Command.SET_AND_HOLD, 0xff, Duration.ofNanos(16))));
    }

    @Test
    void aListGivenThroughTheApiIsCheckedAndCopied() {
        List<Long> map = new ArrayList<>(List.of(1L, 0L));
        Options options = Prio.KIND.options().with(Prio.PRIOMAP, map);
        map.set(0, 300L);
        assertThat(options.words()).containsExactly("priomap", "1", "0");
        assertThatIllegalArgumentException().isThrownBy(() -> options.with(Prio.PRIOMAP, map));
    }

    private static Payload encode(Options options, ByteOrder order) {
        var message = new PayloadWriter(order);
        ((KindOptions) options).encode(order).writeTo(message, Rtnl.TCA_OPTIONS);
        return message.toPayload().attributes().find(Rtnl.TCA_OPTIONS).payload();
    }
}
