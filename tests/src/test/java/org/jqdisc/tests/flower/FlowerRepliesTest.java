package org.jqdisc.tests.flower;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Random;
import org.jqdisc.FilterRequest;
import org.jqdisc.internal.classifier.flower.Flower;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.netlink.Payload;
import org.jqdisc.tests.flower.DrawnFilters.Filter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reports that no guest's kernel gives: from hardware, of other programs' filters, and damaged ones. */
class FlowerRepliesTest {
    private static final Schema SCHEMA = Flower.KIND.schema();
    private static final Style JSON = Style.PLAIN.with(Style.Flag.JSON);

    @Test
    void aFilterInHardwareSaysInHowManyDevices() {
        Values values = SCHEMA.decode(report("0008 0016 00000006  0008 0056 00000002"));

        assertThat(printed(values, Style.PLAIN)).isEqualTo("\n  skip_sw\n  in_hw in_hw_count 2\n");
        assertThat(printed(values, JSON))
                .isEqualTo("{\"keys\":{},\"skip_sw\":true,\"in_hw\":true,\"in_hw_count\":2}\n");
    }

    @Test
    void anAddressWhoseMaskHasGapsIsShownButNotSaved() {
        Values values = SCHEMA.decode(report("0008 000c 0a000001  0008 000d ff0000ff"));

        assertThat(printed(values, Style.PLAIN)).contains("dst_ip 10.0.0.1/255.0.0.255");
        assertThat(Flower.KIND.hooks().isUnderstood(values)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            the packet's hash,            100, 0008 0064 00000001
            a short address,                4, 0008 0004 02000000
            a port without a protocol,     19, 0006 0013 00500000
            half a range,                  89, 0006 0059 00500000
            a new state,                   91, 0006 005b 00400000  0006 005c 00400000
            a new flag,                    47, 0008 002f 00000040  0008 0030 00000040
            a new sort of tunnel,          84, 0008 0054  0004 0006
            a new part of VXLAN's option,  84, 0010 0054  000c 0002  0008 0002 00000001
            a new field of a label,        99, 0018 8063  0014 8001  0005 0001 02000000  0005 0006 01000000
            a new field of CFM,           107, 000c 806b  0005 0003 01000000
            """)
    void whatIsNotUnderstoodIsSaidToBeThere(String what, int type, String attributes) {
        var in = new OptionReader(SCHEMA.layout(), report(attributes));
        SCHEMA.decode(in);

        assertThat(in.unknown()).as(what).anyMatch(unknown -> unknown.path().get(0) == type);
    }

    @Test
    void damagedReportsAreStillListed() throws IOException {
        var random = new Random(Long.getLong("jqdisc.seed", 1));
        var strict = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
        for (Filter filter : DrawnFilters.draw(3000, true)) {
            var request = (RuleRequest) FilterRequest.parse("dev lo ingress " + filter);
            Values typed = request.rule().values().with(Flower.KIND.common().protocol(), (long) request.protocol());
            byte[] bytes =
                    SCHEMA.encode(typed, ByteOrder.BIG_ENDIAN).toPayload().toByteArray();
            for (int i = 0; i < 3; i++) {
                bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            }
            Values values = SCHEMA.decode(Payload.of(bytes, ByteOrder.BIG_ENDIAN));

            assertThat(printed(values, Style.PLAIN)).doesNotContain("null");
            assertThat(strict.readTree(printed(values, JSON)).has("keys")).isTrue();
        }
    }

    private static Payload report(String hex) {
        return Payload.of(HexFormat.of().parseHex(hex.replace(" ", "")), ByteOrder.BIG_ENDIAN);
    }

    private static String printed(Values values, Style style) {
        var bytes = new ByteArrayOutputStream();
        Output out = Output.of(style, bytes);
        out.openObject(null);
        Flower.KIND.hooks().print(values, out);
        out.closeObject();
        out.finish();
        return bytes.toString(UTF_8);
    }
}
