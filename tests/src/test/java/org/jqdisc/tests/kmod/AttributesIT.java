package org.jqdisc.tests.kmod;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.kmod.Algorithm;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.COption;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;

/** Every module checks its attributes itself, against a client that is not as careful as jqdisc. */
class AttributesIT {
    private static final int NEW_QDISC = 36;
    private static final int GET_QDISC = 38;
    private static final int OPTIONS = 2;
    private static final int NEST = OPTIONS | Attribute.NESTED;
    private static final int TCMSG_BYTES = 20;
    private static final int EINVAL = 22;
    private static final int ERANGE = 34;

    /** Attributes that must be refused with an error, and with these words if there are any. */
    private record Fault(int nest, Consumer<PayloadWriter> attributes, int errno, String words) {}

    @OnBothKernels
    void aBadAttributeAmongGoodOnesChangesNothing(Guest guest) {
        var rig = new Rig(guest);
        for (Algorithm kind : Algorithms.all()) {
            List<Fault> faults = faults(kind);
            List<String> requests = new ArrayList<>();
            faults.forEach(fault -> requests.add(request(kind, Flags.CREATE, fault.nest, fault.attributes)));
            requests.add(request(kind, Flags.CREATE | Flags.EXCL, NEST, nothing -> {}));
            requests.add(get());
            faults.forEach(fault -> requests.add(request(kind, 0, fault.nest, fault.attributes)));
            requests.add(get());

            List<String> replies = rig.netlink(requests);

            int count = faults.size();
            for (int i = 0; i < count; i++) {
                assertRefused(kind, faults.get(i), replies.get(i));
                assertRefused(kind, faults.get(i), replies.get(count + 2 + i));
            }
            assertThat(errno(replies.get(count))).as("%s with no options", kind).isZero();
            assertThat(options(replies.get(2 * count + 2))).as("%s", kind).isEqualTo(options(replies.get(count + 1)));
            rig.tc("qdisc del dev lo root");
        }
    }

    @OnBothKernels
    void aDumpCanBeSentBackAndThenReadsTheSame(Guest guest) {
        var rig = new Rig(guest);
        // dualpi2 is bound to lose a unit of its gains on each round, as the kernel's own does.
        for (Algorithm kind : Algorithms.all().stream()
                .filter(each -> !each.name().equals("dualpi2"))
                .toList()) {
            for (String example : kind.examples()) {
                rig.jqdisc("qdisc add dev lo root handle 1: " + kind + " " + example);
                Payload dumped = options(rig.netlink(List.of(get())).get(0));

                List<String> replies = rig.netlink(List.of(request(kind, 0, NEST, nest -> nest.bytes(dumped)), get()));

                assertThat(errno(replies.get(0))).as("%s %s", kind, example).isZero();
                assertThat(options(replies.get(1))).as("%s %s", kind, example).isEqualTo(dumped);
                rig.jqdisc("qdisc del dev lo root");
            }
        }
    }

    private static List<Fault> faults(Algorithm kind) {
        List<COption> options = COption.of(kind.kind());
        COption limit = options.stream()
                .filter(option -> option.name().equals("limit"))
                .findFirst()
                .orElseThrow();
        Consumer<PayloadWriter> good = attribute(limit.number(), limit.slot().width(), 77_777);
        int unknown = options.get(options.size() - 1).number() + 1;
        List<Fault> faults = new ArrayList<>(List.of(
                new Fault(OPTIONS, good, EINVAL, ""),
                new Fault(NEST, good.andThen(attribute(0, 4, 1)), EINVAL, ""),
                new Fault(NEST, good.andThen(attribute(unknown, 4, 1)), EINVAL, "")));
        for (COption option : options) {
            int width = option.slot().width();
            Consumer<PayloadWriter> others = option == limit ? nothing -> {} : good;
            faults.add(new Fault(NEST, others.andThen(attribute(option.number(), width == 1 ? 4 : 1, 1)), EINVAL, ""));
            List<Long> outside = new ArrayList<>();
            if (option.field().wireLeast() > option.slot().least()) {
                outside.add(option.field().wireLeast() - 1);
            }
            if (option.field().wireGreatest() < option.slot().greatest() || width == Long.BYTES) {
                outside.add(option.field().wireGreatest() + 1);
            }
            outside.forEach(value -> faults.add(
                    new Fault(NEST, others.andThen(attribute(option.number(), width, value)), ERANGE, option.rule())));
        }
        return faults;
    }

    private static void assertRefused(Algorithm kind, Fault fault, String reply) {
        String text = new String(HexFormat.of().parseHex(reply), ISO_8859_1);
        assertThat(errno(reply)).as("%s: %s", kind, reply).isEqualTo(fault.errno);
        assertThat(text).contains(fault.words);
    }

    private static Consumer<PayloadWriter> attribute(int type, int width, long value) {
        byte[] bytes = new PayloadWriter(LITTLE_ENDIAN).u64(value).toPayload().toByteArray();
        return nest -> {
            int mark = nest.begin(type);
            nest.bytes(Arrays.copyOf(bytes, width)).end(mark);
        };
    }

    private static String request(Algorithm kind, int flags, int nestType, Consumer<PayloadWriter> attributes) {
        PayloadWriter body = rootOfLoopback();
        int name = body.begin(1);
        int nest = body.string(kind.name()).end(name).begin(nestType);
        attributes.accept(body);
        return message(NEW_QDISC, flags, body.end(nest));
    }

    private static String get() {
        return message(GET_QDISC, Flags.ECHO, rootOfLoopback());
    }

    private static PayloadWriter rootOfLoopback() {
        return new PayloadWriter(LITTLE_ENDIAN)
                .u32(0)
                .u32(1)
                .u32(0x1_0000)
                .u32(0xffff_ffffL)
                .u32(0);
    }

    private static String message(int type, int flags, PayloadWriter body) {
        var message = new PayloadWriter(LITTLE_ENDIAN).u32(Message.HEADER_BYTES + body.size());
        message.u16(type).u16(flags | Flags.REQUEST | Flags.ACK).u64(0).bytes(body.toPayload());
        return HexFormat.of().formatHex(message.toPayload().toByteArray());
    }

    private static int errno(String reply) {
        return -payload(reply).s32(Message.HEADER_BYTES);
    }

    private static Payload options(String reply) {
        Payload first = payload(reply).slice(0, payload(reply).s32(0));
        return first.attributes(Message.HEADER_BYTES + TCMSG_BYTES)
                .find(OPTIONS)
                .payload();
    }

    private static Payload payload(String hex) {
        return Payload.of(HexFormat.of().parseHex(hex), LITTLE_ENDIAN);
    }
}
