package org.jqdisc.kind;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jqdisc.kind.Exchange.reported;
import static org.jqdisc.kind.Exchange.sent;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import org.jqdisc.Kind;
import org.jqdisc.Options;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;

/** Options on their way to the kernel and back, without a kernel. */
final class Exchange {
    private static final int OPTIONS = 2;

    private Exchange() {}

    static ByteOrder order(boolean bigEndian) {
        return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    static Payload sent(String words, ByteOrder order) {
        PayloadWriter message = new PayloadWriter(order);
        ((KindOptions) Options.parse(words)).encode(order).writeTo(message, OPTIONS);
        return message.toPayload().attributes().find(OPTIONS).payload();
    }

    static Payload sent(String words) {
        return sent(words, ByteOrder.LITTLE_ENDIAN);
    }

    /** The value of an attribute, or null. */
    static Payload find(Payload attributes, int type) {
        Attribute attribute = attributes.attributes().find(type);
        return attribute == null ? null : attribute.payload();
    }

    static KindOptions reported(Kind kind, Payload payload) {
        return KindOptions.decode((KindSpec) kind, false, payload);
    }

    /** What a kernel that repeats its orders would report. */
    static KindOptions echoed(String words) {
        return reported(Options.parse(words).kind(), sent(words));
    }

    static PayloadWriter append(PayloadWriter writer, int type, PayloadWriter value) {
        int mark = writer.begin(type);
        return writer.bytes(value.toPayload()).end(mark);
    }

    static String printed(Values values, Style.Flag... flags) {
        Style style = Style.PLAIN;
        for (Style.Flag flag : flags) {
            style = style.with(flag);
        }
        var bytes = new ByteArrayOutputStream();
        Output out = Output.of(style, bytes);
        out.openObject(null);
        values.schema().hooks().print(values, out);
        out.closeObject();
        out.finish();
        return bytes.toString(UTF_8).stripTrailing();
    }
}
