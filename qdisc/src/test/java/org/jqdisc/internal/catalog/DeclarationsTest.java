package org.jqdisc.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Usage;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.kind.Blue;
import org.jqdisc.kind.Htb;
import org.jqdisc.unit.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold for every declaration. */
class DeclarationsTest {
    static List<String> kinds() {
        return Kinds.names();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void isDeclaredUnderItsOwnNameWithHelp(String name) {
        KindSpec kind = Kinds.find(name);

        assertThat(kind).hasToString(name);
        assertThat(Usage.of(kind)).startsWith(name + ": ");
        assertThat(fields(kind)).allSatisfy(field -> assertThat(field.help()).isNotBlank());
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void noAbbreviationCapturesAnotherKeyword(String name) {
        for (Schema schema : optionSchemas(Kinds.named(name))) {
            for (DeclaredField<?> field : schema.fields()) {
                for (String keyword : field.syntax().keywords()) {
                    DeclaredField<?> found = OptionWords.fieldTypedAs(Spelling.inFull(keyword), schema);
                    assertThat(found.syntax().keywords())
                            .as("captured by %s", found)
                            .contains(keyword);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aValueThatDoesNotFitItsFieldIsRefused(String name) {
        for (Schema schema : optionSchemas(Kinds.named(name))) {
            schema.fields().stream().filter(DeclaredField::isSettable).forEach(DeclarationsTest::checkRange);
        }
    }

    /** Statistics travel twice in a message, and the kernel drops a notice whose old and new qdisc overflow one page. */
    @Test
    void ourOwnStatisticsLeaveRoomInANotification() {
        assertThat(Kinds.all())
                .filteredOn(kind -> kind.origin() == KindSpec.Origin.JQDISC)
                .allSatisfy(kind -> assertThat(kind.statisticsSchema().layout().headerSize())
                        .isLessThanOrEqualTo(760));
    }

    @Test
    void anOptionOfAnotherKindIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Htb.KIND.options().with(Blue.LIMIT, Size.ofBytes(1)))
                .withMessageContaining("another kind");
    }

    private static <T> void checkRange(DeclaredField<T> field) {
        if (field.defaultValue() != null) {
            assertThat(field.checked(field.defaultValue())).isEqualTo(field.defaultValue());
        }
        if (!(field.unit() instanceof Scalar<T> scalar) || scalar instanceof Choice) {
            return;
        }
        String beyond64Bits = BigInteger.ONE.shiftLeft(70).toString();
        assertThatIllegalArgumentException()
                .as(field.name())
                .isThrownBy(() -> field.checked(scalar.read(new Words(List.of(beyond64Bits)))));
        T tooLarge = field.wireGreatest() == Long.MAX_VALUE ? null : scalar.fromWire(field.wireGreatest() + 1);
        if (tooLarge != null) {
            assertThatIllegalArgumentException().as(field.name()).isThrownBy(() -> field.checked(tooLarge));
        }
    }

    private static List<Schema> optionSchemas(KindSpec kind) {
        return Stream.concat(Stream.of(kind.qdiscSchema()), Stream.ofNullable(kind.classSchema()))
                .toList();
    }

    private static List<DeclaredField<?>> fields(KindSpec kind) {
        List<DeclaredField<?>> fields = new ArrayList<>(kind.statisticsSchema().fields());
        fields.addAll(kind.classStatisticsSchema().fields());
        optionSchemas(kind).forEach(schema -> fields.addAll(schema.fields()));
        return fields;
    }
}
