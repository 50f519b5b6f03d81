package org.jqdisc.internal.frame;

import static org.jqdisc.internal.frame.Display.Omit.ZERO;

import java.util.Objects;
import org.jqdisc.Option;
import org.jqdisc.internal.measure.Choice;
import org.jqdisc.internal.measure.Count;
import org.jqdisc.internal.measure.Scalar;
import org.jqdisc.internal.measure.Style;
import org.jqdisc.internal.measure.Unit;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Outgoing;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/** One field of a declaration, and what follows from it: its range, its bytes and its output. */
public final class Declared<T> implements Option<T> {
    /** What sort of field it is; each is named after its method in {@link Declaration}. */
    public enum Role {
        OPTION,
        KEYWORDS,
        COUNTER,
        GAUGE
    }

    private final int index;
    private final Role role;
    private final String name;
    private final String help;
    private final Unit<T> unit;
    private final Syntax syntax;
    private final Rules rules;
    private final Display display;

    Declared(
            int index, Role role, String name, String help, Unit<T> unit, Syntax syntax, Rules rules, Display display) {
        this.index = index;
        this.role = role;
        this.name = name;
        this.help = help;
        this.unit = unit;
        this.syntax = syntax;
        this.rules = rules;
        this.display = display;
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

    public Rules rules() {
        return rules;
    }

    public Display display() {
        return display;
    }

    public @Nullable T defaultValue() {
        String words = rules.defaultWords();
        return words == null ? null : unit.read(new Words(Words.split(words)));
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
        if (rules.least() != null) {
            return scalar().toWire(scalar().parse(rules.least()));
        }
        Slot slot = widest();
        return slot != null ? slot.least() : unit == Count.SIGNED ? Long.MIN_VALUE : 0;
    }

    /** The greatest integer on the wire that is valid and fits a signed {@code long}. */
    public long wireGreatest() {
        if (unit instanceof Choice<T> choice) {
            return choice.greatest();
        }
        if (rules.greatest() != null) {
            return scalar().toWire(scalar().parse(rules.greatest()));
        }
        Slot slot = widest();
        return slot == null ? Long.MAX_VALUE : slot.greatest();
    }

    /** The range as a user would type it. */
    public String range() {
        String least = rules.least() != null ? rules.least() : wordFor(wireLeast());
        if (wireGreatest() == Long.MAX_VALUE) {
            return "at least " + least;
        }
        return least + " to " + (rules.greatest() != null ? rules.greatest() : wordFor(wireGreatest()));
    }

    /** Returns the value, or throws an {@link IllegalArgumentException} if it may not be sent. */
    public T checked(T value) {
        Objects.requireNonNull(value, name);
        if (unit instanceof Scalar<T> scalar && !inRange(scalar.toWire(value))) {
            throw new IllegalArgumentException(scalar.word(value) + " is out of range; use " + range());
        }
        return unit.checked(value);
    }

    /** Prints the value as declared. */
    public void print(T value, Output out) {
        if (display.detail() && !out.style().has(Style.Flag.DETAILS)) {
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
        return new IllegalArgumentException(name + " is required; add " + Words.quote(Usage.synopsis(this)));
    }

    boolean accepts(T value) {
        return !(unit instanceof Scalar<T> scalar) || inRange(scalar.toWire(value));
    }

    void write(T value, Outgoing out) {
        Slot slot = rules.slot();
        if (slot == null || (rules.need() == Rules.Need.UNLESS_ZERO && unit.isZero(value))) {
            return;
        }
        long number = scalar().toWire(value);
        Slot wide = rules.wideSlot();
        if (wide != null && number > slot.greatest()) {
            out.put(wide, number);
            number = slot.greatest();
        }
        out.put(slot, number);
    }

    @Nullable
    T read(Incoming in) {
        Long narrow = rules.slot() == null ? null : in.get(rules.slot());
        Long wide = rules.wideSlot() == null ? null : in.get(rules.wideSlot());
        Long number = wide != null ? wide : narrow;
        return number == null ? null : scalar().fromWire(number);
    }

    private boolean inRange(long number) {
        long greatest = wireGreatest();
        boolean usesAllBits = unit instanceof Count && unit != Count.SIGNED && greatest == Long.MAX_VALUE;
        return (usesAllBits && number < 0) || (number >= wireLeast() && number <= greatest);
    }

    private @Nullable Slot widest() {
        return rules.wideSlot() != null ? rules.wideSlot() : rules.slot();
    }

    /** A field may be wider than its unit, whose own end is then the limit. */
    private String wordFor(long number) {
        T value = scalar().fromWire(number);
        return value == null ? "the most that its unit allows" : scalar().word(value);
    }
}
