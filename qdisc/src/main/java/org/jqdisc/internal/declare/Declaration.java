package org.jqdisc.internal.declare;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.DeclaredField.Role;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.internal.valuetype.Unit;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/**
 * Collects the fields of one payload: the options of a qdisc, class, filter or action, or its statistics. Fields are
 * printed in the order in which they are declared, unless {@link #printInOrder} says otherwise. A field with neither a
 * slot nor a {@link Codec} is carried by the kind's {@link KindHooks}.
 */
public final class Declaration {
    private final Layout layout;
    private final KindHooks hooks;
    private final List<DeclaredField<?>> fields = new ArrayList<>();
    private final List<Dependency> dependencies = new ArrayList<>();
    private List<Field<?>> printOrder = List.of();

    public Declaration(Layout layout) {
        this(layout, KindHooks.NONE);
    }

    public Declaration(Layout layout, KindHooks hooks) {
        this.layout = layout;
        this.hooks = hooks;
    }

    /** An option typed as its keyword, written as in {@link Spelling}, and then its value. */
    public <T> FieldBuilder<T> option(String keyword, Scalar<T> unit, Slot slot) {
        return option(keyword, unit).at(slot);
    }

    public <T> FieldBuilder<T> option(String keyword, Unit<T> unit, Codec<T> codec) {
        return option(keyword, unit).by(codec);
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

    /** A value from the command around these options, such as a filter's protocol. It is neither typed nor sent here. */
    public <T> FieldBuilder<T> context(String name, Unit<T> unit) {
        return new FieldBuilder<>(fields, Role.CONTEXT, name, unit).notShown();
    }

    /** Refuses a request that has {@code option} without {@code needed}. */
    public void requires(Option<?> option, Option<?> needed) {
        requires(option, needed, null);
    }

    public void requires(Option<?> option, Option<?> needed, @Nullable String complaint) {
        dependencies.add(new Dependency((DeclaredField<?>) option, (DeclaredField<?>) needed, false, complaint));
    }

    /** Refuses a request that has both. */
    public void excludes(Option<?> one, Option<?> other) {
        excludes(one, other, null);
    }

    public void excludes(Option<?> one, Option<?> other, @Nullable String complaint) {
        dependencies.add(new Dependency((DeclaredField<?>) one, (DeclaredField<?>) other, true, complaint));
    }

    /** Prints these fields and no others, where tc's order is not that of the help. */
    public void printInOrder(Field<?>... order) {
        printOrder = List.of(order);
    }

    /** What has been declared so far. */
    public Schema schema() {
        return new Schema(layout, hooks, fields, dependencies, printOrder);
    }
}
