package org.jqdisc.internal.valuetype;

import org.jqdisc.internal.text.Words;
import org.jqdisc.unit.Handle;

/** The id of a class, as the value of an option. */
public enum ClassIds implements Scalar<Handle> {
    CLASS_ID;

    private static final int DIGITS = 8;

    @Override
    public String placeholder() {
        return "CLASSID";
    }

    @Override
    public Handle parse(String word) {
        return Handle.parse(word);
    }

    @Override
    public Handle read(Words words) {
        String word = words.argument(placeholder());
        boolean tooLong =
                word.length() > DIGITS && word.length() <= 2 * DIGITS && word.indexOf(':') < 0 && !word.startsWith("0");
        if (tooLong && isHexadecimal(word)) {
            String last = word.substring(word.length() - DIGITS);
            if (words.tolerates(
                    "of the class id " + word + " only the last eight digits count; write " + parse(last))) {
                return parse(last);
            }
        }
        return parse(word);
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

    private static boolean isHexadecimal(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (word.charAt(i) > 'f' || Character.digit(word.charAt(i), 16) < 0) {
                return false;
            }
        }
        return true;
    }
}
