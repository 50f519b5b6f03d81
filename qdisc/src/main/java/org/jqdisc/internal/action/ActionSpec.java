package org.jqdisc.internal.action;

import static java.util.Objects.requireNonNull;

import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Layout;
import org.jspecify.annotations.Nullable;

/**
 * All that is declared about one kind of action.
 *
 * @param usage its lines in the help of {@code filter}
 * @param common null for a kind without a declaration, which is only listed
 * @param usualVerdict the verdict when none is typed
 */
record ActionSpec(
        String name, String usage, Schema schema, @Nullable CommonActionOptions common, Verdict usualVerdict) {
    private static final Schema NOTHING = new Declaration(Layout.struct(0), ActionHooks.REGULAR).schema();

    /** The declaration's hooks must be {@link ActionHooks}. */
    static ActionSpec of(
            String name, String usage, Declaration options, CommonActionOptions common, Verdict usualVerdict) {
        return new ActionSpec(name, usage, options.schema(), common, usualVerdict);
    }

    static ActionSpec undeclared(String name) {
        return new ActionSpec(name, "", NOTHING, null, Verdict.PASS);
    }

    ActionHooks hooks() {
        return (ActionHooks) schema.hooks();
    }

    /** Takes the words after the kind's name. */
    Values take(Words words) {
        CommonActionOptions shared = requireNonNull(common);
        Values values = hooks().take(words, schema.empty());
        if (!values.has(shared.verdict)) {
            values = values.with(shared.verdict, Verdict.startsWith(words.peek()) ? Verdict.take(words) : usualVerdict);
        }
        values = values.has(shared.index) ? values : shared.takeIndex(words, values);
        schema.complete(values);
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ActionSpec that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
