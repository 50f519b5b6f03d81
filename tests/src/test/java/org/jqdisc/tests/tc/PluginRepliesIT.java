package org.jqdisc.tests.tc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.listing.NodePrinter;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.tests.Namespace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** tc reads drawn replies from a file, among them those of older and newer modules, and prints what jqdisc does. */
class PluginRepliesIT {
    private static final int REPLIES = 300;
    private static final int ROOM = 4096;
    private static final int NEWER_ATTRIBUTE = 99;

    /** "tc monitor" never starts tc's JSON writer, so a preloaded library does. */
    private static final String JSON_SWITCH = """
            void new_json_obj(int on), delete_json_obj(void);
            __attribute__((constructor)) static void start(void) { new_json_obj(1); }
            __attribute__((destructor)) static void end(void) { delete_json_obj(); }
            """;

    private final Random random = new Random(1);

    @ParameterizedTest
    @MethodSource("org.jqdisc.tests.tc.PluginIT#kinds")
    void drawnRepliesPrintTheSame(Algorithm kind) throws IOException {
        List<byte[]> replies =
                Stream.generate(() -> reply(kind.kind())).limit(REPLIES).toList();
        try (var namespace = Namespace.create()) {
            Files.write(namespace.directory().resolve("replies"), framed(replies));
            Files.writeString(namespace.directory().resolve("json.c"), JSON_SWITCH);
            String listing = PluginIT.TC + " -s %s monitor file replies";

            assertSameLines(namespace.sh(listing.formatted("")), ours(replies));
            assertSameLines(
                    namespace.sh(listing.formatted("-d -iec")), ours(replies, Style.Flag.DETAILS, Style.Flag.IEC));
            String json =
                    namespace.sh("gcc -shared -fPIC -o json.so json.c; LD_PRELOAD=./json.so " + listing.formatted(""));
            assertThat(new ObjectMapper().readTree(json)).hasSize(REPLIES);
            assertSameLines(
                    json.replace("},{", "\n"), ours(replies, Style.Flag.JSON).replace("},{", "\n"));
        }
    }

    /** tc leaves an empty line where the common statistics would be. */
    private static void assertSameLines(String theirs, String ours) {
        List<String> expected = ours.lines().filter(line -> !line.isEmpty()).toList();
        List<String> actual = theirs.lines().filter(line -> !line.isEmpty()).toList();
        for (int i = 0; i < Math.min(expected.size(), actual.size()); i++) {
            assertThat(actual.get(i)).as("line %d", i).isEqualTo(expected.get(i));
        }
        assertThat(actual.size()).isEqualTo(expected.size()).isGreaterThanOrEqualTo(REPLIES);
    }

    private static String ours(List<byte[]> replies, Style.Flag... flags) {
        var text = new ByteArrayOutputStream();
        Style style = Style.PLAIN.with(Style.Flag.STATISTICS);
        for (Style.Flag flag : flags) {
            style = style.with(flag);
        }
        Output out = Output.of(style, text);
        out.openArray(null);
        for (byte[] reply : replies) {
            out.openObject(null);
            NodePrinter.print(new DumpedQdisc("lo", Payload.of(reply, ByteOrder.nativeOrder())), true, out);
            out.closeObject();
            out.finish();
        }
        out.closeArray();
        out.finish();
        return text.toString(UTF_8);
    }

    /** The root qdisc 1: of the loopback device. */
    private byte[] reply(KindSpec kind) {
        ByteBuffer options = buffer(ROOM);
        for (DeclaredField<?> field : kind.qdiscSchema().fields()) {
            Slot slot = field.constraints().slot();
            if (slot != null && random.nextInt(10) > 0) {
                putAttribute(options, slot.path().type(), drawn(field));
            }
        }
        if (random.nextInt(10) == 0) {
            putAttribute(options, NEWER_ATTRIBUTE, new byte[] {1, -2, 3});
        }
        int size = kind.statisticsSchema().layout().headerSize();
        ByteBuffer statistics = buffer(size);
        for (DeclaredField<?> field : kind.statisticsSchema().fields()) {
            if (field.constraints().slot() != null) {
                statistics.put(field.constraints().slot().offset(), drawn(field));
            }
        }
        int sent = random.nextInt(4) > 0 ? size : random.nextInt(1, size + 16);
        ByteBuffer reply =
                buffer(ROOM).putInt(0).putInt(1).putInt(0x1_0000).putInt(-1).putInt(1);
        putAttribute(reply, Rtnl.TCA_KIND, (kind.name() + "\0").getBytes(UTF_8));
        putAttribute(reply, Rtnl.TCA_OPTIONS, filled(options));
        putAttribute(reply, Rtnl.TCA_XSTATS, Arrays.copyOf(statistics.array(), sent));
        return filled(reply);
    }

    /** Often the default or a round number, and otherwise of any order of magnitude. */
    private byte[] drawn(DeclaredField<?> field) {
        long number;
        do {
            number = switch (random.nextInt(6)) {
                case 0 -> field.wireDefault();
                case 1 -> random.nextLong(5000) << 10;
                case 2 -> random.nextLong(-100, 5000) * 1000;
                default -> random.nextLong(1L << random.nextInt(1, 48));
            };
        } while (number < field.wireLeast()
                || number > field.wireGreatest()
                || field.scalar().fromWire(number) == null);
        int width = field.constraints().slot().width();
        int start = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? 0 : Long.BYTES - width;
        return Arrays.copyOfRange(buffer(Long.BYTES).putLong(number).array(), start, start + width);
    }

    private static byte[] framed(List<byte[]> replies) {
        ByteBuffer file = buffer(REPLIES * ROOM);
        for (byte[] reply : replies) {
            file.putInt(Message.HEADER_BYTES + reply.length).putShort((short) Rtnl.RTM_NEWQDISC);
            file.putShort((short) 0).putLong(0).put(reply);
        }
        return filled(file);
    }

    private static void putAttribute(ByteBuffer out, int type, byte[] value) {
        out.putShort((short) (4 + value.length)).putShort((short) type).put(value);
        out.position((out.position() + 3) & ~3);
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
    }

    private static byte[] filled(ByteBuffer buffer) {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
