package org.jqdisc.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jqdisc.FilterRequest;
import org.jqdisc.internal.action.Actions;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.tree.InstalledTreeReader;
import org.jqdisc.tree.TreeWriter;
import org.jqdisc.unit.Handle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Filters and actions whose options are random attributes or random words. {@code -Djqdisc.seed} changes the draw. */
class OddFiltersTest {
    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;
    private static final int DRAWS = Integer.getInteger("jqdisc.draws", 100);
    private static final int TCA_MATCHALL_ACT = 2;
    private static final int NO_SUCH_ATTRIBUTE = 200;
    private static final int[] SIZES = {0, 1, 1, 2, 2, 3, 4, 4, 4, 6, 8, 8, 12, 16, 20, 24, 28, 36, 56, 64};

    private static final List<String> VALUES = Lexer.split("""
            0 1 1 7 -1 0x 0xffffffff 4294967296 99999999999999999999 1: 1:2 / 1/ /1 1/2 1- - 1-2 :: ::1/129 , 1,,2 + | ( ) 10.0.0.1
            10.0.0.0/8 02:00:00:00:00:01 1:2:00 tcp ip src d1 1ms 1mbit cmp(u8 meta( u32(u8 nbyte(1 at eq \u00e9""");

    private final Random random = new Random(Long.getLong("jqdisc.seed", 1));

    static List<String> filters() {
        return Classifiers.names();
    }

    static List<String> actions() {
        return Actions.declaredNames();
    }

    @ParameterizedTest
    @MethodSource("filters")
    void anyOptionsOfAFilterArePrintedAndSavedCleanly(String kind) throws IOException {
        for (int i = 0; i < DRAWS; i++) {
            checkClean(filter(kind, options -> fill(options, kind.equals("flower") ? 120 : 14, 0)));
        }
    }

    @ParameterizedTest
    @MethodSource("actions")
    void anyOptionsOfAnActionArePrintedAndSavedCleanly(String kind) throws IOException {
        for (int i = 0; i < DRAWS; i++) {
            checkClean(withAction(kind, options -> fill(options, 20, 0)));
        }
    }

    @ParameterizedTest
    @MethodSource("filters")
    void anOptionOfAFilterThatIsNotKnownIsNeitherHiddenNorLost(String kind) throws IOException {
        checkTold(filter(kind, OddFiltersTest::addUnknown));
    }

    @ParameterizedTest
    @MethodSource("actions")
    void anOptionOfAnActionThatIsNotKnownIsNeitherHiddenNorLost(String kind) throws IOException {
        checkTold(withAction(kind, options -> {
            IntStream.of(1, 2, 3)
                    .forEach(type -> ScriptedKernel.put(options, type, zeros -> zeros.bytes(new byte[64])));
            addUnknown(options);
        }));
    }

    @Test
    void norIsAKindThatIsNotKnown() throws IOException {
        checkTold(filter("tcindex", OddFiltersTest::addUnknown));
        checkTold(withAction("ipt", OddFiltersTest::addUnknown));
    }

    @ParameterizedTest
    @MethodSource("filters")
    void anyWordsOfAFilterAreSentOrCleanlyRefused(String kind) {
        checkWords(
                "handle 1 " + kind, OptionWords.keywords(Classifiers.named(kind).schema()));
    }

    @ParameterizedTest
    @MethodSource("actions")
    void anyWordsOfAnActionAreSentOrCleanlyRefused(String kind) {
        checkWords("matchall action " + kind, List.of(Actions.usageOf(kind).split("[^a-z0-9_-]+")));
    }

    /** Files and sets would be looked for on this machine, so they are left out. */
    private void checkWords(String start, List<String> all) {
        List<String> keywords = all.stream()
                .filter(word -> !word.isEmpty() && !word.matches(".*(file|obj|pinned|^fd).*"))
                .toList();
        for (int i = 0; i < 3 * DRAWS; i++) {
            StringBuilder command = new StringBuilder("filter add dev d0 protocol ip " + start);
            for (int left = random.nextInt(1, 5); left > 0; left--) {
                command.append(' ').append(keywords.get(random.nextInt(keywords.size())));
                for (int values = random.nextInt(3); values > 0; values--) {
                    command.append(' ').append(VALUES.get(random.nextInt(VALUES.size())));
                }
            }
            var host = new ScriptedHost();
            ScriptedHost.Run run = host.run(command.toString());
            assertThat(host.alterations).as(command.toString()).hasSize(run.status() == 0 ? 1 : 0);
            if (run.status() != 0) {
                Oracle.requireCleanError(run.errors(), command.toString().getBytes(UTF_8));
            }
        }
    }

    private static void addUnknown(PayloadWriter options) {
        ScriptedKernel.put(options, NO_SUCH_ATTRIBUTE, value -> value.u32(1));
    }

    private static void checkTold(Message filter) throws IOException {
        ScriptedHost host = kernelWith(filter);

        assertThat(host.run("filter show dev d0").out()).containsPattern("\\[.*attribute.*" + NO_SUCH_ATTRIBUTE);
        assertThat(host.run("-j filter show dev d0").out())
                .containsPattern("\"unknown_attributes\":.*" + NO_SUCH_ATTRIBUTE);
        assertThat(saved(host)).contains("# not saved: filter dev d0").doesNotContain("filter add");
    }

    private static void checkClean(Message filter) throws IOException {
        ScriptedHost host = kernelWith(filter);
        String evidence = filter.payload().hex();
        ScriptedHost.Run text = host.run("-s -d -p filter show dev d0");
        ScriptedHost.Run json = host.run("-s -d -j filter show dev d0");

        assertThat(List.of(text.err(), json.err())).as(evidence).containsOnly("");
        Oracle.requireHarmless(text.out());
        Oracle.requireJson(json.out());
        Oracle.requireHarmless(saved(host));
    }

    private static String saved(ScriptedHost host) throws IOException {
        return TreeWriter.write(InstalledTreeReader.of(host.session(), List.of("d0")), Oracle::requireHarmless);
    }

    /** Most bytes are small, so that counts and choices are often sound and the decoder goes on. */
    private void fill(PayloadWriter writer, int types, int depth) {
        double share = random.nextDouble();
        for (int type = 1; type <= types; type++) {
            if (random.nextDouble() < share) {
                ScriptedKernel.put(writer, type, value -> {
                    if (depth < 3 && random.nextInt(5) == 0) {
                        fill(value, 6, depth + 1);
                    } else {
                        for (int left = SIZES[random.nextInt(SIZES.length)]; left > 0; left--) {
                            value.u8(random.nextInt(3) > 0 ? 0 : random.nextInt(random.nextBoolean() ? 4 : 256));
                        }
                    }
                });
            }
        }
    }

    private static Message withAction(String kind, Consumer<PayloadWriter> options) {
        return filter(
                "matchall",
                all -> ScriptedKernel.put(
                        all,
                        TCA_MATCHALL_ACT,
                        list -> ScriptedKernel.put(list, 1, action -> named(action, kind, options))));
    }

    private static Message filter(String kind, Consumer<PayloadWriter> options) {
        int info = 1 << Short.SIZE | Numbers.network16(FilterRequest.IPV4, ORDER);
        PayloadWriter message = Rtnl.header(ORDER, ScriptedKernel.D0, Handle.ofBits(0x80000800), Handle.of(1, 0), info);
        return new Message(Rtnl.RTM_NEWTFILTER, 0, named(message, kind, options).toPayload());
    }

    /** Filters and actions have their kind and their options under the same numbers. */
    private static PayloadWriter named(PayloadWriter writer, String kind, Consumer<PayloadWriter> options) {
        ScriptedKernel.put(writer, Rtnl.TCA_KIND, name -> name.string(kind));
        return ScriptedKernel.put(writer, Rtnl.TCA_OPTIONS, options);
    }

    private static ScriptedHost kernelWith(Message filter) {
        var replies = new Replies(ORDER);
        return new ScriptedHost(ORDER, replies.datagram(replies.qdiscWithFilters(), replies.chain(), filter));
    }
}
