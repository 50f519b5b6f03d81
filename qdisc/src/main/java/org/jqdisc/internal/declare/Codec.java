package org.jqdisc.internal.declare;

import java.util.List;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Culprit;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jspecify.annotations.Nullable;

/** How a value travels that is not one integer in one slot. {@link Codecs} has the usual ones. */
public interface Codec<T> {
    /** The attributes that the value may be in. */
    List<AttributePath> paths();

    /** {@code all} has the other values of the same request. */
    void write(T value, Values all, OptionWriter out);

    /** {@code earlier} has the fields that were declared before this one. It never throws on odd bytes. */
    @Nullable
    T read(OptionReader in, Values earlier);

    /** For a value that holds whole messages: the option of theirs that the kernel blamed, if one can be named. */
    default @Nullable String innerOptionAt(Culprit culprit, OptionReader sent) {
        return null;
    }
}
