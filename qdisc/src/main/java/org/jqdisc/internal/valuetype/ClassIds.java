package org.jqdisc.internal.valuetype;

import org.jqdisc.unit.Handle;

/** The id of a class, as the value of an option. */
public enum ClassIds implements Scalar<Handle> {
    CLASS_ID;

    @Override
    public String placeholder() {
        return "CLASSID";
    }

    @Override
    public Handle parse(String word) {
        return Handle.parse(word);
    }

    @Override
    public long toWire(Handle value) {
        return Integer.toUnsignedLong(value.bits());
    }

    @Override
    public Handle fromWire(long number) {
        return Handle.ofBits((int) number);
    }

    @Override
    public String text(Handle value, Style style) {
        return style.classId(value);
    }

    @Override
    public Object json(Handle value) {
        return value.toString();
    }
}
