package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;
import static org.jqdisc.internal.wire.AttributePath.nest;

import java.util.List;
import java.util.Objects;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jspecify.annotations.Nullable;

/** The fields of a message of IEEE 802.1ag, connectivity fault management. They are typed and sent as one key. */
final class Cfm implements KeyUnit<Values>, Codec<Values> {
    private static final int TCA_FLOWER_KEY_CFM = 107;
    private static final int TCA_FLOWER_KEY_CFM_MD_LEVEL = 1;
    private static final int TCA_FLOWER_KEY_CFM_OPCODE = 2;

    private final AttributePath path = nest(TCA_FLOWER_KEY_CFM);
    private final Schema fields;

    private Cfm() {
        var message = new Declaration(Layout.attributes());
        message.option("mdl", DECIMAL, attribute(TCA_FLOWER_KEY_CFM_MD_LEVEL).u8())
                .upTo("7")
                .shown(" mdl {}")
                .help("the level of the maintenance domain");
        message.option("op", DECIMAL, attribute(TCA_FLOWER_KEY_CFM_OPCODE).u8())
                .shown(" op {}")
                .help("the opcode");
        fields = message.schema();
    }

    static List<Field<?>> declare(Declaration options, Prerequisites keys) {
        var cfm = new Cfm();
        return keys.need(
                Header.CFM,
                options.option("cfm", cfm, cfm).help("the maintenance domain's level and the opcode of a CFM message"));
    }

    @Override
    public String placeholder() {
        return "[mdl LEVEL] [op OPCODE]";
    }

    @Override
    public Values read(Words words) {
        Values message = OptionWords.read(words, fields.empty());
        if (!words.hasNext() && message.present().isEmpty()) {
            words.argument("\"mdl LEVEL\" or \"op OPCODE\"");
        }
        return message;
    }

    @Override
    public List<String> write(Values message) {
        return OptionWords.write(message);
    }

    @Override
    public @Nullable Values asReported(Values message) {
        return message.present().isEmpty() ? null : message;
    }

    @Override
    public void print(String name, Values message, Output out) {
        out.text(NEW_LINE + name);
        out.openObject(name);
        message.printAll(out);
        out.closeObject();
    }

    @Override
    public List<AttributePath> paths() {
        return List.of(path);
    }

    @Override
    public void write(Values message, Values all, OptionWriter out) {
        out.put(path, Objects.requireNonNull(fields.encode(message, out.order()).toPayload()));
    }

    @Override
    public @Nullable Values read(OptionReader in, Values earlier) {
        return KeyCodecs.isAbsent(path, in)
                ? null
                : fields.decode(in.inside(path).get(0));
    }
}
