package org.jqdisc.tests.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jqdisc.FilterRequest;
import org.jqdisc.FilterRule;
import org.jqdisc.internal.listing.FilterPrinter;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Payload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The words and bytes of filters, with no kernel. */
class FilterWordsTest {
    private static final String TEST = "cmp(u8 at 9 eq 6)";

    /** Each line has a mistake, a part of its refusal, and what following that gives. */
    private static final String MISTAKES = """
            basic match cmp | cmp has no parentheses | basic match 'cmp(u8 at 9 eq 6)'
            basic match 'cpm(u8 at 9 eq 6)' | did you mean "cmp" | basic match 'cmp(u8 at 9 eq 6)'
            basic match 'cmp(u8 eq 6)' | the offset is missing; write cmp( | basic match 'cmp(u8 at 9 eq 6)'
            basic match 'cmp(u8 at 9 eq 6' | close it with ) | basic match 'cmp(u8 at 9 eq 6)'
            basic match 'cmp(u8 at 9 eq 6))' | remove it | basic match 'cmp(u8 at 9 eq 6)'
            basic match 'cmp(u8 at 9 eq 6) and' | a match is missing | basic match 'cmp(u8 at 9 eq 6) and cmp(u8 at 9 eq 6)'
            basic match 'canid(sff 1) canid(eff 2)' | join matches with | basic match 'canid(sff 1) or canid(eff 2)'
            basic match 'cmp(u8 at 9 layer 3 eq 6)' | use link, network or transport | basic match 'cmp(u8 at 9 layer link eq 6)'
            basic match 'u32(u16 1 0xffff at 3)' | or use cmp | basic match 'cmp(u16 at 3 eq 1)'
            basic match 'u32(u8 256 0xff at 3)' | use 0 to 255 | basic match 'u32(u8 255 0xff at 3)'
            basic match 'nbyte("GET at 0)' | close it with " | basic match 'nbyte("GET" at 0)'
            basic match 'nbyte("\\777" at 0)' | use \\0 to \\377 | basic match 'nbyte("\\377" at 0)'
            basic match 'meta(nfmark eq 1)' | did you mean "nf_mark" | basic match 'meta(nf_mark eq 1)'
            basic match 'meta(list)' | one of random, loadavg_1 | basic match 'meta(random gt 1)'
            basic match 'meta(vlan eq "7")' | use a number | basic match 'meta(vlan eq 7)'
            basic match 'ipset(bulk from)' | give src or dst | basic match 'ipset(bulk src)'
            handle 1 flow map key src,dst | use "hash" for several | handle 1 flow hash key src,dst
            handle 1 flow hash keys scr | did you mean "src" | handle 1 flow hash keys src
            handle 1 flow key src baseclass 1: | such as 1:1 | handle 1 flow key src baseclass 1:1
            route from 1 fromif lo | leave one of them out | route from 1
            route to nowhere | use 0 to 255 | route to 255
            bpf bytecode 6 | such as '1,6 0 0 1' | bpf bytecode '1,6 0 0 1'
            bpf bytecode '2,6 0 0 1' | start with their number | bpf bytecode '1,6 0 0 1'
            bpf bytecode '1,6 0 1' | use four decimal numbers | bpf bytecode '1,6 0 0 1'
            bpf obj a.o pinned b | keep one | bpf obj a.o
            bpf obj a.o export agent | leave it out | bpf obj a.o
            matchall police rate 1mbit burst 1k | write "action police" | matchall action police rate 1mbit burst 1k""";

    @Test
    void eachRefusalHasARemedyThatWorks() {
        for (String line : MISTAKES.lines().toList()) {
            String[] parts = line.split(" \\| ");
            assertThatIllegalArgumentException()
                    .as(parts[0])
                    .isThrownBy(() -> encode(parts[0], ByteOrder.nativeOrder()))
                    .withMessageContaining(parts[1]);
            assertThat(encode(parts[2], ByteOrder.nativeOrder()).size()).isPositive();
        }
    }

    @Test
    void anExpressionHasLimits() {
        assertThat(decode(encode(nested(32), ByteOrder.nativeOrder())).rule().toString())
                .contains("( ".repeat(32));
        for (int depth : List.of(33, 1_000_000)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> FilterRule.parse(nested(depth)))
                    .withMessageContaining("more than 32 deep");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FilterRule.parse("basic match " + (TEST + " or ").repeat(1000) + TEST))
                .withMessageContaining("more than 1000 matches");
    }

    @Test
    void wordsAndBytesGiveTheSameFilterBackInEitherByteOrder() {
        for (String filter : new DrawnFilters().draw(100)) {
            for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
                Payload sent = encode(filter, order);
                String words = String.join(" ", request(filter).words());
                assertThat(encode(words.substring("dev lo ".length()), order))
                        .as(filter)
                        .isEqualTo(sent);
                DumpedFilter read = decode(sent);
                assertThat(read.unknown()).as(filter).isEmpty();
                // The kernel, and not the request, has the policer's defaults.
                if (!filter.contains("police")) {
                    String again = String.join(" ", read.requestFor(read.rule()).words());
                    assertThat(encode(again.substring("dev lo ".length()), order))
                            .as(filter)
                            .isEqualTo(sent);
                }
            }
        }
    }

    /** Whatever a damaged expression is read as is printed, and is either said to be unknown or can be typed. */
    @Test
    void oddBytesAreNeverLostSilently() {
        var dice = new Dice();
        var expressions = new DrawnExpressions(dice);
        for (int i = 0; i < 3000; i++) {
            byte[] bytes = encode("handle 1 basic match " + expressions.next(), ByteOrder.LITTLE_ENDIAN)
                    .toByteArray();
            int options = Rtnl.HEADER_SIZE + 16;
            bytes[options + dice.below(bytes.length - options)] = (byte) dice.below(dice.below(2) == 0 ? 9 : 256);
            DumpedFilter read = decode(Payload.of(bytes, ByteOrder.LITTLE_ENDIAN));
            var text = new ByteArrayOutputStream();
            Output out = Output.of(Style.PLAIN, text);
            FilterPrinter.print(read, null, out);
            out.finish();
            if (read.addedBy(read.rule()).addable() == null) {
                assertThat(text.toString(UTF_8))
                        .containsAnyOf("[unknown ematch", "cannot show", "[set ", "action order");
            } else {
                assertThat(FilterRule.parse(read.rule().toString()))
                        .hasToString(read.rule().toString());
            }
        }
    }

    @Test
    void bytecodeIsReadFromTcpdumpsLines(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("arp"), "2\r\n40 0 0  12\r\n6\t0 0 -1\r\n");
        assertThat(FilterRule.parse("bpf bytecode-file " + file))
                .isEqualTo(FilterRule.parse("bpf bytecode '2,40 0 0 12,6 0 0 4294967295'"));
    }

    private static String nested(int depth) {
        return "handle 1 basic match " + "(".repeat(depth) + TEST + ")".repeat(depth);
    }

    private static RuleRequest request(String filter) {
        return (RuleRequest) FilterRequest.parse("dev lo " + filter);
    }

    private static Payload encode(String filter, ByteOrder order) {
        return FilterMessages.alteration(Verb.ADD, request(filter), 1, order).payload();
    }

    private static DumpedFilter decode(Payload message) {
        return DumpedFilter.decode("lo", message);
    }
}
