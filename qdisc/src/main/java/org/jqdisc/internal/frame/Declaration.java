package org.jqdisc.internal.frame;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.frame.Declared.Role;
import org.jqdisc.internal.measure.Choice;
import org.jqdisc.internal.measure.Count;
import org.jqdisc.internal.measure.Scalar;
import org.jqdisc.internal.measure.Unit;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Slot;

/**
 * Collects the fields of one payload: a kind's options or its statistics. Fields are printed in the order
 * in which they are declared. A field without a slot is carried by the kind's {@link Custom} code.
 */
public final class Declaration {
    private final Layout layout;
    private final Custom custom;
    private final List<Declared<?>> fields = new ArrayList<>();

    public Declaration(Layout layout) {
        this(layout, Custom.NONE);
    }

    public Declaration(Layout layout, Custom custom) {
        this.layout = layout;
        this.custom = custom;
    }

    /** An option typed as its keyword, written as in {@link Spelling}, and then its value. */
    public <T> FieldBuilder<T> option(String keyword, Scalar<T> unit, Slot slot) {
        return option(keyword, unit).at(slot);
    }

    public <T> FieldBuilder<T> option(String keyword, Unit<T> unit) {
        return new FieldBuilder<>(fields, Role.OPTION, Spelling.inFull(keyword), unit).spelled(keyword);
    }

    /** An option typed as one of its values alone, such as {@code drop_enqueue} or {@code drop_dequeue}. */
    public <T> FieldBuilder<T> keywords(String name, Choice<T> choice, Slot slot) {
        return keywords(name, choice).at(slot);
    }

    public <T> FieldBuilder<T> keywords(String name, Choice<T> choice) {
        return new FieldBuilder<>(fields, Role.KEYWORDS, name, choice)
                .spelled(choice.keywords().toArray(new String[0]))
                .shown("{} ");
    }

    /** An option that one word turns on and another off; {@code off} is empty where there is none. */
    public FieldBuilder<Boolean> flag(String on, String off, Slot slot) {
        return flag(on, off).at(slot);
    }

    public FieldBuilder<Boolean> flag(String on, String off) {
        return keywords(Spelling.inFull(on), Choice.flag(on, off));
    }

    /** A statistic that only counts up. */
    public FieldBuilder<Long> counter(String name, Slot slot) {
        return new FieldBuilder<>(fields, Role.COUNTER, name, Count.NUMBER).at(slot);
    }

    /** A statistic that only counts up, and that has another unit or several values. */
    public <T> FieldBuilder<T> counter(String name, Unit<T> unit) {
        return new FieldBuilder<>(fields, Role.COUNTER, name, unit);
    }

    /** Any other value that the kernel reports and that cannot be set. */
    public <T> FieldBuilder<T> gauge(String name, Scalar<T> unit, Slot slot) {
        return gauge(name, unit).at(slot);
    }

    public <T> FieldBuilder<T> gauge(String name, Unit<T> unit) {
        return new FieldBuilder<>(fields, Role.GAUGE, name, unit);
    }

    /** The fields declared so far. */
    public Schema schema() {
        return new Schema(layout, custom, fields);
    }
}
