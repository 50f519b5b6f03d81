package org.jqdisc.internal.valuetype;

import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;

/** A value that is just a word. */
public enum Text implements Unit<String> {
    WORD;

    @Override
    public String placeholder() {
        return "WORD";
    }

    @Override
    public String read(Words words) {
        return words.argument(placeholder());
    }

    @Override
    public List<String> write(String value) {
        return List.of(value);
    }

    @Override
    public String text(String value, Style style) {
        return Printable.text(value);
    }

    @Override
    public Object json(String value) {
        return value;
    }
}
