package org.jqdisc.kind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.jqdisc.kind.Exchange.append;
import static org.jqdisc.kind.Exchange.echoed;
import static org.jqdisc.kind.Exchange.find;
import static org.jqdisc.kind.Exchange.order;
import static org.jqdisc.kind.Exchange.printed;
import static org.jqdisc.kind.Exchange.reported;
import static org.jqdisc.kind.Exchange.sent;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jqdisc.Options;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Probability;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetemTest {
    private static final int STRUCT = 24;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void delayAndJitterTravelAsNanoseconds(boolean bigEndian) {
        Payload attributes = sent("netem delay 300s 1.5us", order(bigEndian)).slice(STRUCT);
        assertThat(find(attributes, 10).u64(0)).isEqualTo(300_000_000_000L);
        assertThat(find(attributes, 11).u64(0)).isEqualTo(1500);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theOldDelayFieldOfA32BitKernelIsIgnored(boolean bigEndian) {
        ByteOrder order = order(bigEndian);
        PayloadWriter reply =
                new PayloadWriter(order).u32(0xFFFFFFFFL).u32(1000).bytes(new byte[16]);
        append(reply, 10, new PayloadWriter(order).u64(100_000_000));
        assertThat(printed(reported(Netem.KIND, reply.toPayload()).values())).isEqualTo("limit 1000 delay 100ms");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tablesAndSignedFieldsFollowTheByteOrder(boolean bigEndian) {
        Payload request = sent("netem delay 1ms 1ms distribution pareto rate 40gbit -4", order(bigEndian));
        assertThat((short) find(request.slice(STRUCT), 2).u16(0)).isEqualTo((short) -5461);
        assertThat(printed(reported(Netem.KIND, request).values())).contains("rate 40Gbit packetoverhead -4");
    }

    @Test
    void theCorrelationOfDuplicateIsSentOnItsOwn() {
        assertThat(echoed("netem duplicate 1% 25%").get(Netem.DUPLICATE_CORRELATION))
                .contains(Probability.of(0.25));
    }

    @Test
    void aSeedUsesAll64Bits() {
        assertThat(echoed("netem seed 18446744073709551615").toString()).endsWith("seed 18446744073709551615");
    }

    @Test
    void whatAChangeLeftWithoutEffectIsNotBroughtBackToLife() {
        Options kept = echoed("netem delay 1ms")
                .with(Netem.REORDER, Probability.of(0.5))
                .with(Netem.ECN, true);
        Options again = echoed(kept.toString());
        assertThat(again.get(Netem.REORDER)).contains(Probability.of(0));
        assertThat(again.get(Netem.ECN)).isEmpty();
        assertThat(echoed("netem delay 1ms loss 0 reorder 50% gap 0").get(Netem.GAP))
                .contains(1L);
    }

    @Test
    void statisticsOfNewKernelsAreShown() {
        PayloadWriter reply = new PayloadWriter(order(true))
                .u64(1)
                .u64(2)
                .u64(3)
                .u64(4)
                .u64(5)
                .u64(1L << 40)
                .u64(0);
        assertThat(printed(((KindSpec) Netem.KIND).statisticsSchema().decode(reply.toPayload())))
                .isEqualTo("  delayed 1 dropped 2 corrupted 3 duplicated 4 reordered 5 ecn_marked 1099511627776");
    }

    @ParameterizedTest
    @CsvSource({"normal, 1", "uniform, 0.57735"})
    void aTableHasTheMeanAndDeviationOfItsDistribution(String name, double deviation) {
        short[] table = Distributions.table(name);
        double[] values = IntStream.range(0, table.length)
                .mapToDouble(i -> table[i] / 8192.0)
                .toArray();
        assertThat(values).isSorted();
        assertThat(Arrays.stream(values).average().orElseThrow()).isCloseTo(0, within(0.002));
        assertThat(Math.sqrt(Arrays.stream(values).map(x -> x * x).average().orElseThrow()))
                .isCloseTo(deviation, within(0.002));
    }

    @Test
    void aTableOfOnesOwnIsReadFromItsFile(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("own.dist"), "# measured\r\n -32768 0\r\n\r\n32767 # the end");
        assertThat(Distributions.read(file)).containsExactly(-32768, 0, 32767);
    }

    @ParameterizedTest
    @CsvSource({"32768, 1, out of range", "1.5, 1, not valid", "#, 1, empty", "1, 16385, too long"})
    void aFaultyTableIsRefused(String entry, int times, String complaint, @TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("own.dist"), (entry + "\n").repeat(times));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Distributions.read(file))
                .withMessageContainingAll("own.dist", complaint);
    }
}
