package org.jqdisc.internal.frame;

import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Outgoing;
import org.jspecify.annotations.Nullable;

/**
 * The code that an irregular kind plugs into the frame. Each step does nothing unless it is overridden.
 * What the user got wrong is an {@link IllegalArgumentException}; the frame adds the kind's name.
 */
public interface Custom {
    Custom NONE = new Custom() {};

    /** Has the first look at each keyword. Returns null, having taken no word, to leave it to the frame. */
    default @Nullable Values parse(Words words, Values values) {
        return null;
    }

    /** Checks the rules that span options, and fills in values that derive from others, before encoding. */
    default Values complete(Values values) {
        return values;
    }

    /** Writes what has no slot, after the frame has written what has one. */
    default void encode(Values values, Outgoing out) {}

    /** Reads what has no slot, after the frame has read what has one. It never throws on odd bytes. */
    default Values decode(Values values, Incoming in) {
        return values;
    }

    default void print(Values values, Output out) {
        values.printAll(out);
    }

    /** The words that parse back to these values. */
    default List<String> words(Values values) {
        return OptionWords.write(values);
    }
}
