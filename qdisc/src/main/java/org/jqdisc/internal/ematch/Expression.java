package org.jqdisc.internal.ematch;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Lexer;

/** Terms that the kernel tests from left to right, until one before an {@code and} fails or one before an {@code or} holds. */
record Expression(List<Term> terms) {
    /** The kernel's usual {@code CONFIG_NET_EMATCH_STACK}. It accepts deeper ones, and then fails on each packet. */
    static final int MAX_DEPTH = 32;

    /** Groups count too. */
    static final int MAX_TERMS = 1000;

    /** Puts another match in the place of each. */
    interface Mapping<E extends Exception> {
        Ematch apply(Ematch match) throws E;
    }

    <E extends Exception> Expression map(Mapping<E> mapping) throws E {
        List<Term> mapped = new ArrayList<>();
        for (Term term : terms) {
            if (term.operand() instanceof Term.Group group) {
                mapped.add(term.with(new Term.Group(group.inner().map(mapping))));
            } else if (term.operand() instanceof Term.Known known) {
                mapped.add(term.with(new Term.Known(mapping.apply(known.match()))));
            } else {
                mapped.add(term);
            }
        }
        return new Expression(List.copyOf(mapped));
    }

    boolean canBeTyped() {
        for (Term term : terms) {
            boolean typed = term.operand() instanceof Term.Group group
                    ? group.inner().canBeTyped()
                    : term.operand() instanceof Term.Known known
                            && known.match().canBeTyped();
            if (!typed) {
                return false;
            }
        }
        return true;
    }

    /** None of them needs quotes in a batch file. */
    List<String> words() {
        List<String> words = new ArrayList<>();
        for (Term term : terms) {
            if (term.inverted()) {
                words.add("not");
            }
            if (term.operand() instanceof Term.Group group) {
                words.add("(");
                words.addAll(group.inner().words());
                words.add(")");
            } else if (term.operand() instanceof Term.Known known) {
                words.addAll(Lexer.split(
                        known.match().kind().keyword() + "(" + known.match().typed() + ")"));
            } else {
                words.add("unknown()");
            }
            if (term.relation() != Term.Relation.END) {
                words.add(term.relation().keyword());
            }
        }
        return words;
    }

    /** The text is laid out as tc's is. tc has no JSON for it. */
    void print(String key, String indent, Output out) {
        out.openArray(key);
        for (Term term : terms) {
            out.openObject(null);
            out.text(term.inverted() ? "NOT " : "");
            out.json("not", term.inverted());
            if (term.operand() instanceof Term.Group group) {
                out.text("(\n" + indent + "  ");
                group.inner().print("group", indent + "  ", out);
                out.text(indent + ") ");
            } else {
                printMatch(term.operand(), out);
                out.text(term.relation() == Term.Relation.END ? "\n" : "\n" + indent);
            }
            if (term.relation() != Term.Relation.END) {
                out.text(term.relation().name() + " ");
                out.json("relation", term.relation().keyword());
            }
            out.closeObject();
        }
        out.closeArray();
    }

    private static void printMatch(Term.Operand operand, Output out) {
        if (operand instanceof Term.Known known) {
            Ematch match = known.match();
            out.word("kind", "{}", match.kind().keyword());
            out.text("(" + match.text() + ")");
            match.printJson(out);
        } else if (operand instanceof Term.Unknown unknown) {
            out.text("[unknown ematch " + unknown.kind() + "]");
            out.json("kind", "unknown");
            out.json("number", unknown.kind());
            out.json("data", unknown.data().hex());
        }
    }
}
