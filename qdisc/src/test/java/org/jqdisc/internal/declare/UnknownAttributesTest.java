package org.jqdisc.internal.declare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.UnknownAttribute;
import org.junit.jupiter.api.Test;

/** What a declaration does not account for is noticed at any depth. */
class UnknownAttributesTest {
    private static final AttributePath OUTER = AttributePath.nest(1);
    private static final AttributePath STRUCT = AttributePath.struct(2, 4).within(OUTER);
    private static final AttributePath FLAGS = attribute(3).within(OUTER);
    private static final AttributePath MODE = attribute(4).within(OUTER);
    private static final Schema SCHEMA = schema();

    @Test
    void whatIsDeclaredIsUnderstood() {
        assertThat(unknownIn(out -> {})).isEmpty();
    }

    @Test
    void aNestedAttributeIsNot() {
        assertThat(unknownIn(out -> out.put(attribute(9).within(OUTER).u8(), 1)))
                .containsExactly("1.9");
    }

    @Test
    void norIsAStructThatHasGrown() {
        assertThat(unknownIn(out -> out.put(STRUCT.u32(4), 1))).containsExactly("1.2");
    }

    @Test
    void norIsAFlagWithoutAName() {
        assertThat(unknownIn(out -> out.put(FLAGS.u32(), 3))).containsExactly("1.3");
    }

    @Test
    void norIsAChoiceWithoutAWord() {
        assertThat(unknownIn(out -> out.put(MODE.u8(), 7))).containsExactly("1.4");
    }

    private static Schema schema() {
        var options = new Declaration(Layout.attributes());
        options.option("limit", NUMBER, STRUCT.u32()).help("a number");
        options.flag("ecn", "", FLAGS.u32().bits(1)).help("a flag");
        options.option("mode", Choice.of("a", "a", 1), MODE.u8()).help("a choice");
        return options.schema();
    }

    private static List<String> unknownIn(Consumer<OptionWriter> novelty) {
        OptionWriter out = SCHEMA.encode(
                OptionWords.read(new Words(Lexer.split("limit 5 ecn mode a")), SCHEMA.empty()),
                ByteOrder.nativeOrder());
        novelty.accept(out);
        var in = new OptionReader(SCHEMA.layout(), out.toPayload());
        SCHEMA.decode(in);
        return in.unknown().stream().map(UnknownAttribute::name).toList();
    }
}
