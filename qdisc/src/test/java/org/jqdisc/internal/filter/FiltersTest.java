package org.jqdisc.internal.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import org.jqdisc.FilterAction;
import org.jqdisc.FilterMatch;
import org.jqdisc.FilterRequest;
import org.jqdisc.FilterRule;
import org.jqdisc.internal.listing.FilterPrinter;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Handle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiltersTest {
    private static final String BUSY = "dev d0 ingress protocol ip pref 7 handle 2:3:4 u32 match mark 0x1 0xff"
            + " match ip dst 192.0.2.0/24 match ip dport 22 0xffff match u32 0x00001100 0x0000ff00 at nexthdr+4"
            + " ht 2:3: link 5: hashkey mask 0xff00 at 12 offset plus 2 at 0 mask 0xf00 shift 6 eat skip_hw flowid 1:10"
            + " indev d1 action skbedit mark 7/255 pipe action mirred ingress mirror blockid 3 pipe action goto chain 9";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tcindex mask 1                                   | adding or changing a tcindex filter is not supported
            flower dst_ip 192.0.2.1                          | protocol ip
            u23 match u32 0 0                                | did you mean "u32"?
            protcol ip u32                                   | did you mean "protocol"?
            protocol tcp u32                                 | not an Ethernet protocol
            prio 65536 u32                                   | priority: "65536" is out of range
            prio 1 pref 2 u32                                | more than one priority
            chain 0x10000000 u32                             | chain: 268435456 is out of range
            block 1 u32                                      | more than one device or block
            handle 1                                         | add the kind
            prio 1                                           | names no kind of filter
            handle 1000: u32 divisor 1                       | table: "1000" is out of range
            handle 1 u32 match u32 0 0                       | not a handle of u32
            handle 0x100000000 fw flowid 1:1                 | handle: "0x100000000" is out of range
            handle one matchall                              | handle: "one" is not valid
            u32 match ip dport 80 flowid 1:1                 | add 0xffff to compare all its bits
            u32 match ip dport 65536 0xffff                  | "65536" is out of range
            u32 match ip dprot 80 0xffff                     | did you mean "dport"?
            u32 match ip dst example.org                     | not an IPv4 network
            u32 match ip dst 192.0.2.256                     | not an IPv4 network
            u32 match ip dst 192.0.2.0/33                    | not an IPv4 network
            u32 match ip dst 192.0.2.0/255.0.255.0           | not an IPv4 network
            u32 match ip6 dst 192.0.2.1                      | not an IPv6 network
            u32 match ip6 dst 2001:db8::g                    | not an IPv6 network
            u32 match ether dst 1:2:3:4:5:600                | out of range
            u32 match u16 1 0xffff at 3                      | a multiple of 2
            u32 match u32 1 1 at 2                           | a multiple of 4
            u32 match ip dport 1 ffff match ip dport 2 ffff  | add two filters
            u32 match mark 3 1                               | bits outside its mask
            u32 divisor 3                                    | a power of two
            u32 match u32 0 0 order 4096                     | out of range
            handle ::5 u32 match u32 0 0 order 6             | order contradicts
            u32 match u32 0 0 link 2::1                      | name a hash table
            u32 match u32 0 0 offset at 1                    | an even number
            u32 match u32 0 0 offset shift 256               | out of range
            u32 hashkey mask ff at 12 link 2:                | need a match
            flower police rate 1mbit                         | write "action police"
            u32 match u32 0 0 flowdi 1:1                     | did you mean "flowid"?
            matchall skip_hw skip_sw                         | it would run nowhere
            matchall action ipt -j LOG                       | "ipt" is not supported
            matchall action drop random often pass 2         | "often"
            matchall action mired egress                     | did you mean "mirred"?
            matchall action mirred egress redirect           | mirred is incomplete
            matchall action skbedit                          | nothing to set
            matchall action skbedit queue_mapping 65536      | out of range
            matchall action goto chain 268435456             | out of range
            matchall action                                  | add an action
            """)
    void aWrongFilterIsRefusedWithTheReason(String words, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> encode("dev d0 " + words, ByteOrder.nativeOrder()))
                .withMessageContaining(reason);
    }

    @Test
    void theTypedApiSaysWhatTheWordsSay() throws IOException {
        FilterRequest request = FilterRequest.device("d0")
                .parent(Handle.of(1, 0))
                .protocol(FilterRequest.IPV4)
                .priority(1)
                .rule(FilterRule.u32()
                        .match(FilterMatch.destination(InetAddress.getByName("192.0.2.77"), 24))
                        .match(FilterMatch.destinationPort(FilterRequest.IPV4, 443))
                        .classId(Handle.of(1, 0x10))
                        .action(FilterAction.mirror("d1")));
        String words = "dev d0 parent 1: protocol ip pref 1 u32 match ip dst 192.0.2.0/24 match ip dport 443 0xffff"
                + " flowid 1:10 action mirred egress mirror dev d1 pipe";
        assertThat(request).hasToString(words).isEqualTo(FilterRequest.parse(words));
        assertThat(FilterRule.u32().match(FilterMatch.source(InetAddress.getByName("2001:db8::"), 33)))
                .isEqualTo(FilterRule.parse("u32 match ip6 src 2001:db8::/33"));
        assertThat(FilterRule.fw(7).action(FilterAction.drop())).hasToString("handle 0x7 fw action drop");
    }

    @Test
    void theOptionsOfAnyKindCanBeReadByName() {
        FilterRule rule = FilterRule.parse(
                "flower dst_mac 02:00:00:00:00:01 classid 1:2 action vlan push id 7 index 3 cookie 0A");

        assertThat(rule.options()).containsOnly(entry("dst_mac", "02:00:00:00:00:01"), entry("flowid", "1:2"));
        assertThat(rule.actions().get(0).options())
                .contains(entry("id", "7"), entry("index", "3"), entry("cookie", "0a"));
        assertThat(rule.actions().get(0).index()).isEqualTo(3);
    }

    @Test
    void aFilterHasAtMostThirtyTwoActions() {
        String most = "matchall" + " action pipe".repeat(32);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FilterRule.parse(most).action(FilterAction.pass()))
                .withMessageContaining("at most 32");
    }

    @Test
    void packetFieldsAreInNetworkOrderOnAnyHost() {
        String words = "dev d0 protocol ip pref 1 u32 match ip dst 192.0.2.0/24";
        assertThat(encode(words, ByteOrder.BIG_ENDIAN).hex()).contains("00010800", "ffffff00c000020000000010");
        assertThat(encode(words, ByteOrder.LITTLE_ENDIAN).hex()).contains("08000100", "ffffff00c000020010000000");
    }

    @Test
    void whatIsSentReadsBackInEitherByteOrder() {
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            DumpedFilter read = DumpedFilter.decode("d0", encode(BUSY, order));
            assertThat(read.addedBy(read.rule()).request().orElseThrow()).hasToString(BUSY);
        }
    }

    @Test
    void prettyOutputNamesIpv4FieldsAndHidesNoOther() {
        DumpedFilter read = DumpedFilter.decode("d0", encode(BUSY, ByteOrder.nativeOrder()));
        assertThat(print(read, Style.Flag.PRETTY))
                .contains("\n  match IP dst 192.0.2.0/24\n  match dport 22\n  match 00001100/0000ff00 at nexthdr+4\n");
    }

    @Test
    void damagedEntriesStillGiveStrictJson() throws IOException {
        var random = new Random(1);
        var strict = new JsonFactory().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
        byte[] whole = encode(BUSY, ByteOrder.LITTLE_ENDIAN).toByteArray();
        for (int round = 0; round < 5000; round++) {
            byte[] damaged = whole.clone();
            for (int i = 0; i < 3; i++) {
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(random.nextBoolean() ? 16 : 256);
            }
            DumpedFilter read = DumpedFilter.decode("a\"b", Payload.of(damaged, ByteOrder.LITTLE_ENDIAN));
            assertThat(read.toString()).isNotEmpty();
            try (JsonParser parser = strict.createParser(print(read, Style.Flag.JSON))) {
                parser.nextToken();
                assertThat(parser.skipChildren().nextToken()).isNull();
            }
        }
    }

    private static Payload encode(String words, ByteOrder order) {
        return FilterMessages.alteration(Verb.ADD, (RuleRequest) FilterRequest.parse(words), 1, order)
                .payload();
    }

    private static String print(DumpedFilter filter, Style.Flag flag) {
        var bytes = new ByteArrayOutputStream();
        Output out = Output.of(Style.PLAIN.with(Style.Flag.STATISTICS).with(flag), bytes);
        out.openObject(null);
        FilterPrinter.print(filter, null, out);
        out.closeObject();
        out.finish();
        return bytes.toString(UTF_8);
    }
}
