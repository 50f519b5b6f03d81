package org.jqdisc.internal.rtnl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import org.jqdisc.FilterRequest;
import org.jqdisc.Options;
import org.jqdisc.Request;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The offset in a refusal leads to the option, however deep it lies. */
class BlamedOptionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        fq limit 7 initial_quantum 305419896          | initial_quantum
        fq limit 305419896 quantum 7                  | limit
        ets bands 2 quanta 7 305419896                | quanta
        netem delay 1ms reorder 1% seed 305419896     | seed
        taprio num_tc 1 sched-entry S 1 305419896     | sched-entry
        """)
    void aQdiscsOptionIsNamed(String words, String option) {
        var options = (KindOptions) Options.parse(words);
        Message sent =
                Encoder.encode(Verb.ADD, Request.qdisc("d0").root().options(options), 1, ByteOrder.LITTLE_ENDIAN);

        assertThat(blame(sent, options.values().schema()).option()).contains(option);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        matchall action drop action skbedit mark 305419896 | mark
        u32 match u32 0 0 flowid 1234:5678 action drop     | flowid
        """)
    void aFiltersOrAnActionsOptionIsNamed(String words, String option) {
        var request = (RuleRequest) FilterRequest.parse("dev d0 " + words);
        Message sent = FilterMessages.alteration(Verb.ADD, request, 1, ByteOrder.LITTLE_ENDIAN);

        assertThat(blame(sent, request.rule().classifier().schema()).option()).contains(option);
    }

    @Test
    void aStructOfSeveralOptionsNamesNone() {
        var options = (KindOptions) Options.parse("sfb rehash 305419896");
        Message sent =
                Encoder.encode(Verb.ADD, Request.qdisc("d0").root().options(options), 1, ByteOrder.LITTLE_ENDIAN);
        TrafficControlException refusal = blame(sent, options.values().schema());

        assertThat(refusal.option()).isEmpty();
        assertThat(refusal.kernelMessage()).contains("out of range");
    }

    /** Blames the attribute whose value starts with the number 0x12345678. */
    private static TrafficControlException blame(Message sent, Schema schema) {
        int header = sent.payload().hex().indexOf("78563412") / 2 - Integer.BYTES;
        var refusal = new NetlinkException(Errno.ERANGE, "out of range", Message.HEADER_BYTES + header);
        return Session.failure(BlamedOption.named(refusal, sent, schema));
    }
}
