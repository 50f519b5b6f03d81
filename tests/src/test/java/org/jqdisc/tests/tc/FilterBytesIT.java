package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.grammar.FilterGrammar;
import org.jqdisc.internal.grammar.FilterGrammar.Purpose;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Attributes;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.Test;

/** The same words make the same request for a filter in jqdisc and in tc. */
class FilterBytesIT {
    private static final int LOOPBACK = 1;
    private static final int U32_MARK = 10;

    private static final String FIXED = """
            filter add dev lo parent 1: u32
            filter add dev lo parent 1: protocol ip prio 1 fw
            filter add dev lo parent 1: prio 5 handle 2: protocol ip u32 divisor 256
            filter add dev lo parent 1: prio 5 u32 ht 2:7b: match ip src 1.2.0.123 flowid 1:1
            filter add dev lo parent 1: prio 5 u32 ht 2: sample ip dst 1.2.0.77 match ip dst 1.2.0.77 flowid 1:1
            filter add dev lo parent 1: prio 5 u32 sample u16 0x1234 0xff0 at 2 divisor 16 ht 2: match u8 1 1 order 7
            filter add dev lo prio 5 u32 ht 800:: match ip src 1.2.0.0/16 hashkey mask 0x000000ff at 12 link 2:
            filter add dev lo ingress estimator 1s 8s matchall action skbedit queue_mapping 3 pipe index 9 drop index 4
            filter add block 22 protocol ip pref 25 u32 match u16 0 0xfe00 at -2 flowid ffff:ffff
            filter a dev lo parent ffff: pro ip p 0x10 c 3 u32 m i d 4 fc c 1:2 a dr
            filter change dev lo parent 1: prio 5 handle 800::801 u32 flowid 1:2
            filter change dev lo parent 1: protocol ipv6 prio 5 handle 0x10 fw classid 1:2
            filter del dev lo parent 1:
            filter del dev lo egress chain 4
            filter del dev lo parent 1: protocol ip prio 5
            filter del dev lo parent 1: prio 5 handle 800::801 u32
            filter del block 22 prio 5 handle 0x1 matchall""";

    @Test
    void drawnAndChosenCommands() throws Exception {
        List<String> commands = new ArrayList<>(FIXED.lines().toList());
        commands.addAll(new FilterCases("lo", null).draw(400));
        try (var namespace = Namespace.create()) {
            var wiretap = new Wiretap(namespace);
            Files.write(namespace.directory().resolve("commands"), commands);
            Result run = namespace.run(wiretap.tc("all") + " -force -batch commands");
            var added = wiretap.messages("all", Rtnl.RTM_NEWTFILTER).iterator();
            var deleted = wiretap.messages("all", Rtnl.RTM_DELTFILTER).iterator();

            for (String command : commands) {
                Message ours = encode(command);
                var recorded = ours.type() == Rtnl.RTM_NEWTFILTER ? added : deleted;
                assertThat(recorded)
                        .as("tc gave up at %s%n%s", command, run.err().lines().reduce("", (before, line) -> line))
                        .hasNext();
                Message theirs = recorded.next();
                assertThat(ours.payload().hex()).as(command).isEqualTo(withoutStrayBytes(theirs.payload()));
                assertThat(ours.flags() | Flags.REQUEST | Flags.ACK).as(command).isEqualTo(theirs.flags());
            }
        }
    }

    /** tc leaves the counter at the end of u32's mark uninitialised. */
    private static String withoutStrayBytes(Payload request) {
        Attributes attributes = request.attributes(Rtnl.HEADER_SIZE);
        Attribute options = attributes.find(Rtnl.TCA_OPTIONS);
        Attribute mark = options == null ? null : options.payload().attributes().find(U32_MARK);
        return mark == null
                ? request.hex()
                : request.hex()
                        .replace(
                                mark.payload().hex(), mark.payload().slice(0, 8).hex() + "00000000");
    }

    private static Message encode(String command) {
        Words words = new Words(Lexer.split(command));
        words.next();
        Verb verb = Verbs.takeAlteration(words, false);
        RuleRequest wanted = FilterGrammar.parse(words, Purpose.CONFIGURE);
        return FilterMessages.alteration(
                verb, wanted, wanted.place().device() == null ? -1 : LOOPBACK, ByteOrder.nativeOrder());
    }
}
