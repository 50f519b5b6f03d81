package org.jqdisc.internal.declare;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.Options;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.UnknownAttribute;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** Values together with their kind, and with whatever else the kernel reported beside them. */
public final class KindOptions implements Options {

    private final KindSpec kind;
    private final boolean isClass;
    private final Values values;
    private final List<UnknownAttribute> unknown;

    KindOptions(KindSpec kind, boolean isClass, Values values) {
        this(kind, isClass, values, List.of());
    }

    private KindOptions(KindSpec kind, boolean isClass, Values values, List<UnknownAttribute> unknown) {
        this.kind = kind;
        this.isClass = isClass;
        this.values = values;
        this.unknown = unknown;
    }

    /** A qdisc's options with these values, which must be of that kind's schema. */
    public static KindOptions of(KindSpec kind, Values values) {
        return new KindOptions(kind, false, values);
    }

    public static KindOptions decode(KindSpec kind, boolean isClass, @Nullable Payload payload) {
        Schema schema = kind.schemaFor(isClass);
        if (payload == null) {
            return new KindOptions(kind, isClass, schema.empty());
        }
        if (kind.origin() == KindSpec.Origin.UNKNOWN) {
            return new KindOptions(
                    kind,
                    isClass,
                    schema.empty(),
                    payload.size() == 0 ? List.of() : List.of(UnknownAttribute.whole(payload)));
        }
        OptionReader in = new OptionReader(schema.layout(), payload);
        Values values = schema.decode(in);
        return new KindOptions(kind, isClass, values, in.unknown());
    }

    /** Takes all remaining words as options. */
    public KindOptions parse(Words words) {
        if (words.hasNext() && kind.origin() == KindSpec.Origin.UNKNOWN) {
            throw kind.notKnown();
        }
        try {
            Values parsed = OptionWords.read(words, values);
            if (words.hasNext()) {
                String remedy = "see \"jqdisc " + kind.name() + " help\"";
                throw new IllegalArgumentException(Printable.quote(words.peek()) + " is not an option"
                        + (isClass ? " of its classes; " : "; ")
                        + Spelling.suggest(words.peek(), OptionWords.keywords(values.schema()), remedy));
            }
            return new KindOptions(kind, isClass, parsed, unknown);
        } catch (IllegalArgumentException e) {
            throw named(e);
        }
    }

    public OptionWriter encode(ByteOrder order) {
        return encode(new OptionWriter(values.schema().layout(), order));
    }

    /** The payload without its rate tables, which take most of the time. It is refused just as the whole one would be. */
    public @Nullable Payload outline() {
        return encode(new OptionWriter(values.schema().layout(), ByteOrder.nativeOrder(), false))
                .toPayload();
    }

    private OptionWriter encode(OptionWriter out) {
        try {
            return values.schema().encode(values, out);
        } catch (IllegalArgumentException e) {
            throw named(e);
        }
    }

    public boolean canCreate() {
        return values.schema().missingToCreate(values) == null;
    }

    public void checkCanCreate() {
        DeclaredField<?> missing = values.schema().missingToCreate(values);
        if (missing != null) {
            throw named(missing.missing());
        }
    }

    public void print(Output out) {
        values.schema().hooks().print(values, out);
        if (kind.origin() != KindSpec.Origin.UNKNOWN || unknown.isEmpty() || out.isJson()) {
            UnknownAttributes.print(unknown, out);
        } else {
            out.separate();
            out.text("[Unknown qdisc, optlen=" + unknown.get(0).bytes().size() + "] ");
        }
    }

    public boolean isClass() {
        return isClass;
    }

    /** Other values of the same kind. */
    public KindOptions holding(Values others) {
        return new KindOptions(kind, isClass, others);
    }

    public Values values() {
        return values;
    }

    @Override
    public KindSpec kind() {
        return kind;
    }

    @Override
    public List<Field<?>> fields() {
        return values.present();
    }

    @Override
    public <T> Optional<T> get(Field<T> field) {
        return Optional.ofNullable(values.get(field));
    }

    @Override
    public <T> KindOptions with(Option<T> option, T value) {
        try {
            DeclaredField<T> field = values.schema().declared(option);
            if (!field.isSettable()) {
                throw new IllegalArgumentException("it is reported by the kernel and cannot be set");
            }
            return new KindOptions(kind, isClass, values.with(field, field.checked(value)), unknown);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(kind + ": " + option.name() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public List<String> words() {
        return List.copyOf(values.schema().hooks().words(values));
    }

    @Override
    public Map<Integer, byte[]> unknownAttributes() {
        Map<Integer, byte[]> copy = new TreeMap<>();
        for (UnknownAttribute attribute : unknown) {
            copy.put(attribute.path().get(0), attribute.outermost().toByteArray());
        }
        return Collections.unmodifiableMap(copy);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KindOptions that
                && kind.equals(that.kind)
                && values.equals(that.values)
                && unknown.equals(that.unknown);
    }

    @Override
    public int hashCode() {
        return 31 * kind.hashCode() + values.hashCode();
    }

    /** The kind and its options in tc's words. */
    @Override
    public String toString() {
        List<String> words = new ArrayList<>(List.of(kind.toString()));
        words.addAll(words());
        return String.join(" ", words);
    }

    private IllegalArgumentException named(IllegalArgumentException problem) {
        return new IllegalArgumentException(kind + ": " + problem.getMessage(), problem);
    }
}
