package org.jqdisc.internal.filter;

import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.text.Printable;
import org.jspecify.annotations.Nullable;

/**
 * All that is declared about one kind of filter.
 *
 * @param summary its line in the help of {@code filter}
 */
public record ClassifierSpec(String name, String summary, Schema schema, CommonFilterOptions common) {
    /** The declaration's hooks must be {@link ClassifierHooks}. */
    public static ClassifierSpec of(String name, String summary, Declaration options, CommonFilterOptions common) {
        return new ClassifierSpec(name, summary, options.schema(), common);
    }

    public ClassifierHooks hooks() {
        return (ClassifierHooks) schema.hooks();
    }

    /** A rule of this kind with nothing set. */
    public Rule rule() {
        return new Rule(this, 0, schema.empty());
    }

    /** Throws an {@link IllegalArgumentException} if filters of this kind can only be listed and deleted. */
    public void checkSupported() {
        hooks().checkSupported(name);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ClassifierSpec that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return Printable.text(name);
    }
}
