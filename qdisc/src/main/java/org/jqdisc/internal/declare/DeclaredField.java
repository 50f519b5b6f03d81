package org.jqdisc.internal.declare;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jqdisc.Option;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.BadValue;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.NotAValue;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.internal.valuetype.Unit;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Culprit;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** One field of a declaration, and what follows from it: its range, its bytes and its output. */
public final class DeclaredField<T> implements Option<T> {
    /** What sort of field it is; each is named after its method in {@link Declaration}. */
    public enum Role {
        OPTION,
        KEYWORDS,
        COUNTER,
        GAUGE,
        CONTEXT
    }

    private final int index;
    private final Role role;
    private final String name;
    private final String help;
    private final Unit<T> unit;
    private final @Nullable Codec<T> codec;
    private final Syntax syntax;
    private final FieldConstraints constraints;
    private final Display display;
    private final KernelHandling handling;

    DeclaredField(
            int index,
            Role role,
            String name,
            String help,
            Unit<T> unit,
            @Nullable Codec<T> codec,
            Syntax syntax,
            FieldConstraints constraints,
            Display display,
            KernelHandling handling) {
        this.index = index;
        this.role = role;
        this.name = name;
        this.help = help;
        this.unit = unit;
        this.codec = codec;
        this.syntax = syntax;
        this.constraints = constraints;
        this.display = display;
        this.handling = handling;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String help() {
        return help;
    }

    @Override
    public boolean isCounter() {
        return role == Role.COUNTER;
    }

    public boolean isSettable() {
        return role == Role.OPTION || role == Role.KEYWORDS;
    }

    public Role role() {
        return role;
    }

    public Unit<T> unit() {
        return unit;
    }

    /** The unit of a field that is one integer on the wire, as every field with a slot is. */
    public Scalar<T> scalar() {
        return (Scalar<T>) unit;
    }

    public Syntax syntax() {
        return syntax;
    }

    public FieldConstraints constraints() {
        return constraints;
    }

    public Display display() {
        return display;
    }

    public KernelHandling handling() {
        return handling;
    }

    public @Nullable T defaultValue() {
        String words = constraints.defaultWords();
        return words == null ? null : unit.read(new Words(Lexer.split(words)));
    }

    /** The default as an integer on the wire, or 0 if there is none. */
    public long wireDefault() {
        T value = defaultValue();
        return value == null ? 0 : scalar().toWire(value);
    }

    /** The least integer on the wire that is valid. */
    public long wireLeast() {
        if (unit instanceof Choice<T> choice) {
            return choice.least();
        }
        if (constraints.least() != null) {
            return scalar().toWire(scalar().parse(constraints.least()));
        }
        Slot slot = widest();
        return slot != null ? slot.least() : unit == Count.SIGNED ? Long.MIN_VALUE : 0;
    }

    /** The greatest integer on the wire that is valid and fits a signed {@code long}. */
    public long wireGreatest() {
        if (unit instanceof Choice<T> choice) {
            return choice.greatest();
        }
        if (constraints.greatest() != null) {
            return scalar().toWire(scalar().parse(constraints.greatest()));
        }
        Slot slot = widest();
        return slot == null ? Long.MAX_VALUE : slot.greatest();
    }

    /** The range as a user would type it. */
    public String range() {
        String least = constraints.least() != null ? constraints.least() : wordFor(wireLeast());
        if (wireGreatest() == Long.MAX_VALUE) {
            return "at least " + least;
        }
        return least + " to " + (constraints.greatest() != null ? constraints.greatest() : wordFor(wireGreatest()));
    }

    /** Takes a value that may be sent, or throws an {@link IllegalArgumentException} for the user. */
    public T parse(Words words) {
        try {
            return checked(unit.read(words));
        } catch (NotAValue e) {
            throw unit instanceof Scalar<T> scalar ? e.within(scalar, wireLeast(), wireGreatest(), range()) : e;
        }
    }

    /** Returns the value, or throws an {@link IllegalArgumentException} if it may not be sent. */
    public T checked(T value) {
        Objects.requireNonNull(value, name);
        if (unit instanceof Scalar<T> scalar && !inRange(scalar.toWire(value))) {
            String complaint = scalar.word(value) + " is out of range; use " + range();
            throw fitsItsSlot(scalar.toWire(value))
                    ? new BadValue.OutOfRange(complaint)
                    : new IllegalArgumentException(complaint);
        }
        return unit.checked(value);
    }

    /** Prints the value as declared. */
    public void print(T value, Output out) {
        if (display.flag() != null && !out.style().has(display.flag())) {
            return;
        }
        boolean omitted = switch (display.omit()) {
            case NEVER -> false;
            case ZERO -> unit.isZero(value);
            case ZERO_IN_TEXT -> !out.isJson() && unit.isZero(value);
            case DEFAULT -> value.equals(defaultValue());
            case DEFAULT_IN_TEXT -> !out.isJson() && value.equals(defaultValue());
        };
        if (!omitted) {
            out.value(display.jsonKey(), display.template(), unit, value);
        }
    }

    @Override
    public String toString() {
        return name;
    }

    int index() {
        return index;
    }

    IllegalArgumentException missing() {
        return new IllegalArgumentException(name + " is required; add " + Printable.quote(Usage.synopsis(this)));
    }

    IllegalArgumentException named(IllegalArgumentException problem) {
        return unit.holdsMessages() ? problem : new BadValue(name, problem);
    }

    boolean accepts(T value) {
        return !(unit instanceof Scalar<T> scalar) || inRange(scalar.toWire(value));
    }

    void write(T value, Values all, OptionWriter out) {
        if (codec != null) {
            codec.write(value, all, out);
        }
        Slot slot = constraints.slot();
        if (slot == null || (constraints.need() == FieldConstraints.Need.UNLESS_ZERO && unit.isZero(value))) {
            return;
        }
        long number = scalar().toWire(value);
        Slot wide = constraints.wideSlot();
        if (wide != null && number > slot.greatest()) {
            out.put(wide, number);
            number = slot.greatest();
        }
        out.put(slot, number);
    }

    @Nullable
    T read(OptionReader in, Values earlier) {
        Slot slot = constraints.slot();
        if (slot == null) {
            return codec == null ? null : codec.read(in, earlier);
        }
        Long number = in.get(slot);
        Long wide = constraints.wideSlot() == null ? null : in.get(constraints.wideSlot());
        if (wide != null && constraints.wideSlot() != null) {
            slot = constraints.wideSlot();
            number = wide;
        }
        T value = number == null ? null : scalar().fromWire(number);
        if (number != null && value == null) {
            in.reject(slot.path());
        }
        return value;
    }

    /** The name of this option, or of one inside its value, if it travels in the attribute that the kernel blamed. */
    @Nullable
    String blamedBy(Culprit culprit, OptionReader sent) {
        List<AttributePath> paths = new ArrayList<>(codec == null ? constraints.carriers() : codec.paths());
        for (Slot slot : Arrays.asList(constraints.slot(), constraints.wideSlot())) {
            if (slot != null) {
                paths.add(slot.path());
            }
        }
        for (AttributePath path : paths) {
            for (Payload bytes : sent.getAll(path)) {
                if (culprit.isIn(bytes)) {
                    String inner = codec == null ? null : codec.innerOptionAt(culprit, sent);
                    return inner == null ? name : inner;
                }
            }
        }
        return null;
    }

    private boolean inRange(long number) {
        long greatest = wireGreatest();
        boolean usesAllBits = unit instanceof Count && unit != Count.SIGNED && greatest == Long.MAX_VALUE;
        return (usesAllBits && number < 0) || (number >= wireLeast() && number <= greatest);
    }

    private boolean fitsItsSlot(long number) {
        Slot slot = widest();
        return slot == null ? number >>> Integer.SIZE == 0 : number >= slot.least() && number <= slot.greatest();
    }

    private @Nullable Slot widest() {
        return constraints.wideSlot() != null ? constraints.wideSlot() : constraints.slot();
    }

    /** A field may be wider than its unit, whose own end is then the limit. */
    private String wordFor(long number) {
        T value = scalar().fromWire(number);
        return value == null ? "the most that its unit allows" : scalar().word(value);
    }
}
