package org.jqdisc.internal.filter;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.Schema;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Layout;

/** A kind of filter that can be listed and deleted, but not added. */
final class OtherClassifier extends Classifier {
    static final List<String> KNOWN_TO_TC = Words.split("basic bpf cgroup flow flower route rsvp rsvp6 tcindex");

    private static final Declaration OPTIONS = new Declaration(Layout.struct(0));
    private static final Outcome OUTCOME = new Outcome(OPTIONS, 1, 2, 0);
    private static final Schema SCHEMA = OPTIONS.schema();

    OtherClassifier(String name) {
        super(name);
    }

    @Override
    public Schema schema() {
        return SCHEMA;
    }

    @Override
    public void checkSupported() {
        if (KNOWN_TO_TC.contains(name())) {
            throw new IllegalArgumentException("adding or changing a " + this
                    + " filter is not supported; use u32, fw or matchall, or use tc for this one");
        }
        List<String> expected = new ArrayList<>(SUPPORTED);
        expected.addAll(FilterGrammar.KEYWORDS);
        throw new IllegalArgumentException(
                Words.quote(name()) + " is neither a keyword nor a supported kind of filter; "
                        + Spelling.suggest(name(), expected, "use u32, fw or matchall"));
    }

    @Override
    Outcome outcome() {
        return OUTCOME;
    }

    @Override
    boolean isUnderstood(Values values) {
        return false;
    }
}
