package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.jqdisc.internal.grammar.ActionGrammar;
import org.jqdisc.internal.message.ActionMessages;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Frame;
import org.jqdisc.netlink.Message;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Transcript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Actions that stand by themselves, chains, and the flags and events that go with them. */
@NeedsGuest
class ActionsAndChainsIT {
    private static final String ACTIONS = """
            actions add action drop index 1 cookie 0aFF
            actions add action connmark zone 3 index 2 hw_stats disabled no_percpu skip_hw
            actions add action pass index 3 hw_stats delayed action skbedit mark 7 index 3 no_percpu
            actions replace action continue index 1 cookie 01
            actions get action gact index 1 action connmark index 2
            actions list action gact
            actions list action skbedit since 100000
            actions list action mirred
            actions delete action gact index 3
            actions flush action connmark
            """;

    private static final String CHAINS = """
            chain add dev lo ingress chain 4
            chain add dev lo ingress protocol ip chain 5 flower dst_ip 0.0.0.0/24
            chain show dev lo ingress
            chain get dev lo ingress chain 5
            chain delete dev lo ingress chain 4
            """;

    static List<Transcript> transcripts() throws IOException {
        return Transcript.load(ActionsAndChainsIT.class, "actions-and-chains.txt");
    }

    @ParameterizedTest
    @MethodSource("transcripts")
    void transcript(Transcript transcript) {
        try (Guest guest = Guest.on("6.12")) {
            transcript.check(guest, "ip link add d0 type dummy; tc qdisc add dev d0 clsact");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {ACTIONS, CHAINS})
    void printsWhatTcPrints(String commands) throws IOException {
        for (String flags : List.of("", "-s")) {
            assertThat(run("jqdisc " + flags, commands)).isEqualTo(run(Wiretap.TC + " " + flags, commands));
        }
    }

    @Test
    void anActionIsSentAsTcSendsIt() throws Exception {
        List<String> added =
                ACTIONS.lines().filter(line -> line.startsWith("actions add")).toList();
        try (var namespace = Namespace.create()) {
            Files.write(namespace.directory().resolve("commands"), added);
            var wiretap = new Wiretap(namespace);
            namespace.run(wiretap.tc("all") + " -force -batch commands");

            assertThat(wiretap.messages("all", Rtnl.RTM_NEWACTION))
                    .extracting(Message::payload)
                    .isEqualTo(added.stream()
                            .map(line -> ActionGrammar.wholeLine(
                                    new Words(Lexer.split(line.substring("actions add".length())))))
                            .map(actions -> ActionMessages.alteration(Verb.ADD, actions, ByteOrder.nativeOrder())
                                    .payload())
                            .toList());
        }
    }

    @Test
    void monitorPrintsARecordingAsItPrintsTheEvents() throws Exception {
        try (Guest guest = Guest.on("6.12")) {
            guest.sh("tc qdisc add dev lo clsact; tc chain add dev lo ingress chain 4");
            var wiretap = new Wiretap(guest);
            guest.sh(wiretap.tc("all") + " qdisc show dev lo ingress; " + wiretap.tc("all")
                    + " chain show dev lo ingress");
            var recording = new ByteArrayOutputStream();
            for (Message message : wiretap.messages("all", Rtnl.RTM_NEWQDISC, Rtnl.RTM_NEWCHAIN)) {
                recording.writeBytes(new Frame(0, message).encode().toByteArray());
            }
            Files.write(guest.directory().resolve("events"), recording.toByteArray());

            assertThat(guest.sh("jqdisc monitor file events").lines().map(String::strip))
                    .containsExactly(
                            "qdisc noqueue 0: dev lo root refcnt 2",
                            "qdisc clsact ffff: dev lo parent ffff:fff1",
                            "added chain dev lo parent ffff: chain 4");
            assertThat(guest.run("head -c -3 events > cut; jqdisc monitor file cut > /dev/null")
                            .err())
                    .matches("jqdisc: cannot read cut: it ends inside the message at byte \\d+; record it again\n");
            assertThat(guest.run("echo 'this is a text, and no recording' > text; jqdisc monitor file text")
                            .err())
                    .startsWith("jqdisc: cannot read text: byte 0 does not start a netlink message");
        }
    }

    /** Cookies of all lengths move the ends of the datagrams, so that some fall between a heading and its filter. */
    @Test
    void aLongListingHasTheMatchallFiltersThatTheKernelSkips() throws IOException {
        try (Guest guest = Guest.on("6.12")) {
            Files.write(
                    guest.directory().resolve("filters"),
                    IntStream.rangeClosed(1, 600)
                            .mapToObj(pref -> "filter add dev lo ingress pref " + pref + " matchall action drop cookie "
                                    + "ab".repeat(1 + pref % 16))
                            .toList());
            String count = " filter show dev lo ingress | grep -c cookie";

            System.out.print("tc lists " + guest.sh("tc qdisc add dev lo clsact; tc -batch filters; tc" + count));
            assertThat(guest.sh("jqdisc" + count)).isEqualTo("600\n");
        }
    }

    private static String run(String program, String commands) throws IOException {
        try (Guest guest = Guest.on("6.12")) {
            Files.writeString(guest.directory().resolve("commands"), commands);
            return guest.sh("tc qdisc add dev lo clsact; " + program + " -batch commands")
                    .replaceAll(" (installed|used) \\d+ sec", "")
                    .replaceAll("(?m) +$", "");
        }
    }
}
