package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jqdisc.internal.grammar.AlterationGrammar;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.tests.Namespace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The same words make the same request in jqdisc and in tc. Whether the kernel then obliges does not matter here. */
class SameBytesIT {
    private static final int LOOPBACK = 1;
    private static final int SHOWN_DIGITS = 120;

    private static Namespace namespace;
    private static Wiretap wiretap;
    private static int recordings;

    @BeforeAll
    static void open() throws Exception {
        namespace = Namespace.create();
        wiretap = new Wiretap(namespace);
    }

    @AfterAll
    static void close() {
        namespace.close();
    }

    static Stream<Profile> profiles() {
        return Profiles.all().stream().filter(profile -> profile.knownToTc);
    }

    @ParameterizedTest
    @MethodSource("profiles")
    void drawnOptions(Profile profile) throws IOException {
        List<Cases.Case> cases = new Cases(profile, profile.unknownToTc, Integer.MAX_VALUE).draw(6);
        assertSameRequests(
                profile,
                cases.stream()
                        .map(drawn -> profile.command("lo", drawn.words()))
                        .toList());
    }

    @Test
    void verbsPlacesAndSettings() throws IOException {
        assertSameRequests(Profile.qdisc("pfifo"), """
                qdisc add dev lo root pfifo
                qdisc change dev lo handle 1 pfifo limit 5
                qdisc replace dev lo parent 1:a handle ff: pfifo limit 5
                qdisc link dev lo parent :3 handle 2:0 pfifo
                qdisc del dev lo root
                qdisc a root dev lo est 1s 8s pfifo
                qdisc add dev lo root estimator 250ms 500ms pfifo
                qdisc add dev lo root stab overhead -4 pfifo
                qdisc add dev lo root stab linklayer atm overhead 10 pfifo
                qdisc add dev lo root stab mtu 65535 tsize 128 mpu 64 linklayer ethernet pfifo
                qdisc add dev lo ingress_block 7 ingress
                qdisc add dev lo ingress_block 7 egress_block 0x10 clsact
                qdisc add dev lo handle ffff: ingress
                class del dev lo parent 1: classid 1:10""".lines().toList());
    }

    private static void assertSameRequests(Profile profile, List<String> commands) throws IOException {
        assertSameRequests(namespace, wiretap, profile, commands);
    }

    static void assertSameRequests(Namespace place, Wiretap tap, Profile profile, List<String> commands)
            throws IOException {
        List<Message> ours = commands.stream().map(SameBytesIT::encode).toList();
        List<Message> theirs = requestsOfTc(place, tap, commands, ours);
        List<String> problems = new ArrayList<>();
        for (int i = 0; i < commands.size(); i++) {
            for (String problem : differences(profile, ours.get(i), theirs.get(i))) {
                problems.add("\n" + commands.get(i) + "\n    " + problem);
            }
        }
        assertThat(problems.stream().limit(6))
                .as("%d differences", problems.size())
                .isEmpty();
    }

    /** One tc takes all commands, since starting one for each would take most of the test's time. */
    private static List<Message> requestsOfTc(Namespace place, Wiretap tap, List<String> commands, List<Message> ours)
            throws IOException {
        String recording = "r" + recordings++;
        Files.write(place.directory().resolve(recording), commands);
        String said =
                place.run(tap.tc(recording) + " -force -batch " + recording).err();
        List<Message> requests = new ArrayList<>(
                tap.messages(recording, ours.stream().mapToInt(Message::type).toArray()));
        requests.removeIf(message -> (message.flags() & Flags.REQUEST) == 0);
        assertThat(requests.size())
                .as("requests that tc sent for\n%s\n%s", String.join("\n", commands), said)
                .isEqualTo(commands.size());
        return requests;
    }

    private static Message encode(String command) {
        Words words = new Words(Lexer.split(command));
        boolean isClass = words.next().equals("class");
        Verb verb = Verbs.takeAlteration(words, true);
        return Encoder.encode(
                verb, AlterationGrammar.parse(isClass, words, device -> null), LOOPBACK, ByteOrder.nativeOrder());
    }

    private static List<String> differences(Profile profile, Message ours, Message theirs) {
        List<String> found = new ArrayList<>();
        if ((ours.flags() | Flags.REQUEST | Flags.ACK) != theirs.flags()) {
            found.add("flags: ours " + ours.flags() + ", tc's " + theirs.flags());
        }
        Layout layout = profile.noOptions().values().schema().layout();
        Map<String, Payload> left = parts(ours.payload(), layout);
        Map<String, Payload> right = parts(theirs.payload(), layout);
        Set<String> names = new TreeSet<>(left.keySet());
        names.addAll(right.keySet());
        for (String name : names) {
            Payload one = left.get(name);
            Payload other = right.get(name);
            var related = profile.bytesThatDiffer.getOrDefault(name, Objects::equals);
            if (!Objects.equals(one, other) && !related.test(one, other)) {
                found.add(name + ": ours " + shown(one) + "\n    " + name + ": tc's " + shown(other));
            }
        }
        return found;
    }

    /** The order of attributes means nothing to the kernel, except among those of one type. */
    private static Map<String, Payload> parts(Payload request, Layout layout) {
        Map<String, Payload> parts = new TreeMap<>();
        parts.put("header", request.slice(0, Rtnl.HEADER_SIZE));
        for (Attribute attribute : request.attributes(Rtnl.HEADER_SIZE)) {
            Payload value = attribute.payload();
            if (attribute.type() != Rtnl.TCA_OPTIONS) {
                parts.put("attribute " + attribute.type(), value);
                continue;
            }
            int struct = layout.hasAttributes() ? Math.min(value.size(), (layout.headerSize() + 3) & ~3) : value.size();
            parts.put("options", value.slice(0, struct));
            for (Attribute option : value.attributes(struct)) {
                String name = "options/" + option.type();
                while (parts.containsKey(name)) {
                    name += "'";
                }
                parts.put(name, option.payload());
            }
        }
        return parts;
    }

    private static String shown(Payload bytes) {
        return bytes == null ? "absent" : bytes.hex().substring(0, Math.min(SHOWN_DIGITS, 2 * bytes.size()));
    }
}
