package org.jqdisc.internal.rtnl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.Options;
import org.jqdisc.Request;
import org.jqdisc.internal.listing.NodePrinter;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.kind.Blue;
import org.jqdisc.kind.Red;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Handle;
import org.jqdisc.unit.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Replies that no kernel at hand sends: from other machines, other releases, or after years of traffic. */
class RepliesTest {
    static final List<ByteOrder> ORDERS = List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN);

    private static final Style TEXT = Style.PLAIN.with(Style.Flag.STATISTICS);
    private static final Style JSON = TEXT.with(Style.Flag.JSON);

    @ParameterizedTest
    @FieldSource("ORDERS")
    void aRequestIsInTheKernelsByteOrder(ByteOrder order) {
        Request request = Request.qdisc("d0").root().options(Options.parse("pfifo limit 1"));
        Payload sent = Encoder.encode(Verb.ADD, request, 1, order).payload();

        assertThat(sent.hex()).endsWith(order == ByteOrder.BIG_ENDIAN ? "00000001" : "01000000");
        assertThat(new DumpedQdisc("d0", sent).options()).isEqualTo(Options.parse("pfifo limit 1"));
    }

    @ParameterizedTest
    @FieldSource("ORDERS")
    void countersAreUnsignedAndUseAllTheBitsSent(ByteOrder order) {
        DumpedQdisc qdisc = reply(
                order,
                "pfifo",
                message -> put(message, Rtnl.TCA_STATS2, stats -> {
                    put(stats, 1, sent -> sent.u64(-1).u32(767_358_010).u32(0));
                    put(stats, 8, packets -> packets.u64(9_357_292_602L));
                    put(
                            stats,
                            3,
                            queue -> queue.u32(0).u32(0).u32(0xFFFFFFFFL).u32(0).u32(0));
                }));

        assertThat(qdisc.statistics().packets()).isEqualTo(9_357_292_602L);
        assertThat(print(qdisc, TEXT)).contains("Sent 18446744073709551615 bytes 9357292602 pkt (dropped 4294967295,");
        assertThat(print(qdisc, JSON)).contains("\"bytes\":18446744073709551615,\"packets\":9357292602,");
    }

    @ParameterizedTest
    @FieldSource("ORDERS")
    void aWidePacketCountBelongsToTheBlockBeforeIt(ByteOrder order) {
        DumpedQdisc qdisc = reply(
                order,
                "pfifo",
                message -> put(message, Rtnl.TCA_STATS2, stats -> {
                    put(stats, 1, sent -> sent.u64(9).u32(7).u32(0));
                    put(stats, 7, byHardware -> byHardware.u64(9).u32(1).u32(0));
                    put(stats, 8, packets -> packets.u64(1L << 40));
                }));

        assertThat(qdisc.statistics().packets()).isEqualTo(7);
    }

    @ParameterizedTest
    @FieldSource("ORDERS")
    void anUnknownKindIsShownAndItsBytesKept(ByteOrder order) {
        DumpedQdisc qdisc = reply(
                order,
                "new\"kind",
                message -> put(message, Rtnl.TCA_OPTIONS, bytes -> bytes.u8(1).u8(2)));

        assertThat(qdisc.options().unknownAttributes().get(0)).containsExactly(1, 2);
        assertThat(print(qdisc, TEXT)).isEqualTo("qdisc new\"kind 1: root [Unknown qdisc, optlen=2] \n");
        assertThat(print(qdisc, JSON))
                .isEqualTo("{\"kind\":\"new\\\"kind\",\"handle\":\"1:\",\"root\":true,"
                        + "\"options\":{\"unknown_attributes\":{\"0\":\"0102\"}}}\n");
    }

    @ParameterizedTest
    @FieldSource("ORDERS")
    void anUnknownAttributeIsShownBesideTheKnownOnes(ByteOrder order) {
        DumpedQdisc qdisc = reply(
                order,
                "blue",
                message -> put(message, Rtnl.TCA_OPTIONS, options -> {
                    put(options, 99, novelty -> novelty.u8(0xAB));
                    put(options, 1, limit -> limit.u32(51_200));
                }));

        assertThat(qdisc.options().get(Blue.LIMIT)).contains(Size.parse("50kb"));
        assertThat(print(qdisc, TEXT)).contains("limit 50Kb [Unknown attribute 99: ab]");
    }

    @ParameterizedTest
    @FieldSource("ORDERS")
    void whatAShorterStructLacksIsAbsentAndNotZero(ByteOrder order) {
        DumpedQdisc qdisc = reply(
                order,
                "red",
                message -> put(message, Rtnl.TCA_XSTATS, old -> old.u32(5).u32(6)));

        assertThat(qdisc.statistics().get(Red.PDROP)).contains(6L);
        assertThat(qdisc.statistics().get(Red.MARKED)).isEmpty();
        assertThat(print(qdisc, JSON)).contains("\"pdrop\":6").doesNotContain("marked");
    }

    private static DumpedQdisc reply(ByteOrder order, String kind, Consumer<PayloadWriter> attributes) {
        PayloadWriter message = Rtnl.header(order, 1, Handle.of(1, 0), Handle.ROOT, 1);
        put(message, Rtnl.TCA_KIND, name -> name.string(kind));
        attributes.accept(message);
        return new DumpedQdisc("d0", message.toPayload());
    }

    private static void put(PayloadWriter writer, int type, Consumer<PayloadWriter> content) {
        int mark = writer.begin(type);
        content.accept(writer);
        writer.end(mark);
    }

    private static String print(DumpedQdisc qdisc, Style style) {
        var bytes = new ByteArrayOutputStream();
        Output out = Output.of(style, bytes);
        out.openObject(null);
        NodePrinter.print(qdisc, false, out);
        out.closeObject();
        out.finish();
        return bytes.toString(UTF_8);
    }
}
