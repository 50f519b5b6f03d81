package org.jqdisc.kmod.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/** An option that reaches the module, as the templates write it. */
public record COption(KindSpec kind, DeclaredField<?> field, Slot slot) {
    /** The options of a kind that have an attribute, by its number. */
    public static List<COption> of(KindSpec kind) {
        return kind.qdiscSchema().fields().stream()
                .filter(field -> field.constraints().slot() != null)
                .map(field -> new COption(
                        kind, field, Objects.requireNonNull(field.constraints().slot())))
                .sorted((a, b) -> Integer.compare(a.number(), b.number()))
                .toList();
    }

    public COption {
        boolean wholeNumber = slot.width() > 0 && slot.offset() == 0 && slot.mask() == 0;
        if (slot.path() == AttributePath.HEADER
                || !wholeNumber
                || field.constraints().wideSlot() != null) {
            throw new IllegalStateException(kind + ": " + field + " must be one integer in an attribute of its own");
        }
    }

    /** The member of {@code struct KIND_options}, and the name that the models know. */
    public String name() {
        return CText.identifier(field.name());
    }

    public int number() {
        return slot.path().type();
    }

    /** {@code TCA_KIND_MAX} is taken: by custom it is the highest number. */
    public String attribute() {
        return CText.constant("TCA", kind.name(), name().equals("max") ? "maximum" : name());
    }

    public String type() {
        return CText.type(slot);
    }

    public boolean signed() {
        return slot.signed();
    }

    public String help() {
        return field.help();
    }

    /** Whether the type holds numbers that the option does not take. No option takes the top half of a u64. */
    public boolean ranged() {
        return field.wireLeast() > slot.least() || field.wireGreatest() < slot.greatest() || type().equals("u64");
    }

    /** A policy entry has room for 16-bit bounds only. */
    public boolean wideRange() {
        return field.wireLeast() < Short.MIN_VALUE || field.wireGreatest() > Short.MAX_VALUE;
    }

    public String least() {
        return CText.number(field.wireLeast());
    }

    public String greatest() {
        return CText.number(field.wireGreatest());
    }

    /** What the module says to a value that is out of range. */
    public String rule() {
        if (field.unit() instanceof Choice<?>) {
            String between = field.wireGreatest() == field.wireLeast() + 1 ? " or " : " to ";
            return field.name() + " must be " + least() + between + greatest();
        }
        return field.name() + " must be " + field.range();
    }

    public @Nullable String defaultWords() {
        return field.constraints().defaultWords();
    }

    public @Nullable String defaultValue() {
        return defaultWords() == null ? null : CText.number(field.wireDefault());
    }

    /** The constants of an option that is a choice and no mere flag. */
    public Map<String, Long> choices() {
        Map<String, Long> constants = new LinkedHashMap<>();
        if (field.unit() instanceof Choice<?> choice) {
            for (Choice.Entry<?> entry : choice.entries()) {
                if (!(entry.value() instanceof Boolean) && !entry.keyword().isEmpty()) {
                    String word = Spelling.inFull(entry.keyword());
                    constants.put(CText.constant("TC", kind.name(), field.name(), word), entry.number());
                }
            }
        }
        return constants;
    }
}
