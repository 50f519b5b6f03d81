package org.jqdisc.internal.valuetype;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A word that its unit cannot read. The advice has examples, which an option with a narrow range may have to replace. */
public final class NotAValue extends IllegalArgumentException {
    private final String complaint;
    private final List<String> examples;

    NotAValue(String complaint, String advice, List<String> examples, @Nullable Throwable cause) {
        super(complaint + "; use " + advice, cause);
        this.complaint = complaint;
        this.examples = examples;
    }

    /** This, or the same complaint with {@code range} for its advice if an example lies outside these wire values. */
    public <T> IllegalArgumentException within(Scalar<T> unit, long least, long greatest, String range) {
        for (String example : examples) {
            long number = unit.toWire(unit.parse(example));
            if (number < least || number > greatest) {
                return new IllegalArgumentException(complaint + "; use " + range, this);
            }
        }
        return this;
    }
}
