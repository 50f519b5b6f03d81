package org.jqdisc.observe;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Handle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplingTest {
    private final Track track = new Track(Identity.of(codel(1, 0, 0, 0)));

    @Test
    void aDropCounterThatWrapsIsFollowed() {
        track.advance(codel(1, 1000, 0xFFFFFFFEL, 0), 1, false);
        Row row = track.advance(codel(1, 3000, 3, 0), 0.5, false);

        assertThat(row.drops()).isEqualTo(10);
        assertThat(row.bits()).isEqualTo(32_000);
        assertThat(row.restarted()).isFalse();
    }

    @Test
    void aReplacedQdiscCountsFromZero() {
        track.advance(codel(1, 9000, 0xFFFFFFFEL, 0), 1, false);
        Row row = track.advance(codel(1, 100, 3, 0), 1, false);

        assertThat(row.restarted()).isTrue();
        assertThat(row.bits()).isEqualTo(800);
        assertThat(row.drops()).isEqualTo(3);
    }

    @Test
    void soDoesOneOnANewDeviceOfTheSameName() {
        track.advance(codel(1, 100, 0, 0), 1, false);

        assertThat(track.advance(codel(2, 300, 0, 0), 1, false).bits()).isEqualTo(2400);
    }

    @Test
    void theHintNeedsTrafficAndEndsWithTheFirstQueue() {
        assertThat(track.advance(codel(1, 0, 0, 0), 5, false).bottleneckElsewhere())
                .isFalse();
        assertThat(track.advance(codel(1, 50_000, 0, 0), 1, false).bottleneckElsewhere())
                .isFalse();
        assertThat(track.advance(codel(1, 100_000, 0, 0), 1, false).bottleneckElsewhere())
                .isTrue();
        assertThat(track.advance(codel(1, 150_000, 0, 7), 1, false).bottleneckElsewhere())
                .isFalse();
        assertThat(track.advance(codel(1, 200_000, 0, 0), 1, true).bottleneckElsewhere())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "blue, marked, 5",
        "gsp, marked, 5",
        "dualpi2, ecn_mark step_mark, 5",
        "dualpi2x, ecn_mark step_mark l_marks l_step_marks, 5",
        "curvy_red, c_marks l_marks, 10",
        "codel, ecn_mark ce_mark, 10",
        "fq_codel, ce_mark, 5",
        "fq, ce_mark, 5"
    })
    void everyMarkCountsOnce(String kind, String countersAtFive, double marks) {
        DumpedQdisc qdisc = counting(kind, List.of(countersAtFive.split(" ")), 5);

        assertThat(new Track(Identity.of(qdisc)).advance(qdisc, 1, false).marks())
                .isEqualTo(marks);
    }

    @Test
    void latenessNeverAddsUp() {
        var random = new Random(1);
        long interval = 10_000_000;
        long beat = 0;
        for (int sample = 0; sample < 100_000; sample++) {
            beat = Watch.nextBeat(beat, beat * interval + random.nextInt(9_000_000), interval);
        }

        assertThat(beat).isEqualTo(100_000);
        assertThat(Watch.nextBeat(5, 20 * interval, interval))
                .as("after a pause, no burst")
                .isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"eth0|eth0", "a,b|\"a,b\"", "a\"b|\"a\"\"b\"", "=1+2|\\x3d1+2", "@a|\\x40a"})
    void aNameStaysTextInASpreadsheet(String name, String cell) {
        assertThat(CsvView.cell(name)).isEqualTo(cell);
    }

    private static DumpedQdisc counting(String kind, List<String> counters, long count) {
        Schema schema = Kinds.named(kind).statisticsSchema();
        var statistics = new OptionWriter(schema.layout(), ByteOrder.nativeOrder());
        schema.fields().stream()
                .filter(field -> counters.contains(field.name()))
                .forEach(field -> statistics.put(field.constraints().slot(), count));
        PayloadWriter message = header(kind, 1);
        statistics.writeTo(message, Rtnl.TCA_XSTATS);
        return new DumpedQdisc("d0", message.toPayload());
    }

    private static PayloadWriter header(String kind, int device) {
        PayloadWriter message = Rtnl.header(ByteOrder.nativeOrder(), device, Handle.of(1, 0), Handle.ROOT, 1);
        int name = message.begin(Rtnl.TCA_KIND);
        return message.string(kind).end(name);
    }

    private static DumpedQdisc codel(int device, long bytes, long drops, long queueLength) {
        PayloadWriter message = header("codel", device);
        int statistics = message.begin(Rtnl.TCA_STATS2);
        int sent = message.begin(1);
        message.u64(bytes).u32(bytes / 1000).u32(0).end(sent);
        int queue = message.begin(3);
        message.u32(queueLength)
                .u32(1000 * queueLength)
                .u32(drops)
                .u32(0)
                .u32(0)
                .end(queue);
        return new DumpedQdisc("d0", message.end(statistics).toPayload());
    }
}
