package org.jqdisc.internal.ematch;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** An expression travels as a flat list of terms, in which a group is the index at which its own terms start. */
final class ExpressionCodec implements Codec<Expression> {
    private static final int TCA_EMATCH_TREE_HDR = 1;
    private static final int TCA_EMATCH_TREE_LIST = 2;
    private static final int TCF_EM_PROG_TC = 0;
    private static final int TCF_EM_CONTAINER = 0;
    private static final int TCF_EM_INVERT = 4;

    /** By their numbers in the flags. */
    private static final List<Term.Relation> RELATIONS =
            List.of(Term.Relation.END, Term.Relation.AND, Term.Relation.OR);

    /** {@code struct tcf_ematch_hdr}: an id that nothing uses, the kind, the flags and padding. */
    private static final int TERM_HEADER_BYTES = 8;

    private final AttributePath tree;
    private final AttributePath header;
    private final AttributePath list;

    ExpressionCodec(AttributePath tree) {
        this.tree = tree;
        this.header = AttributePath.struct(TCA_EMATCH_TREE_HDR, 4).within(tree);
        this.list = attribute(TCA_EMATCH_TREE_LIST).within(tree);
    }

    @Override
    public List<AttributePath> paths() {
        return List.of(tree);
    }

    @Override
    public void write(Expression expression, Values all, OptionWriter out) {
        List<PayloadWriter> terms = new ArrayList<>();
        flatten(expression, terms, out);
        PayloadWriter attributes = out.newWriter();
        for (int i = 0; i < terms.size(); i++) {
            int mark = attributes.begin(i + 1);
            attributes.bytes(terms.get(i).toPayload()).align().end(mark);
        }
        out.put(header.u16(0), terms.size());
        out.put(header.u16(2), TCF_EM_PROG_TC);
        out.put(list, attributes.toPayload());
    }

    /** The kernel reports an empty list for a filter that has no expression. */
    @Override
    public @Nullable Expression read(OptionReader in, Values earlier) {
        Long count = in.get(header.u16(0));
        Payload bytes = in.get(list);
        List<Payload> terms = new ArrayList<>();
        if (bytes != null) {
            for (Attribute term : bytes.attributes()) {
                terms.add(term.payload());
            }
        }
        var used = new BitSet();
        Expression expression = terms.size() > Expression.MAX_TERMS ? null : sequence(terms, 0, 0, used);
        if (count == null || count != terms.size() || (expression == null ? 0 : used.cardinality()) != count) {
            in.reject(tree);
            return null;
        }
        return expression;
    }

    /** In tc's order: a sequence, and then each of its groups with all that is inside. */
    private static void flatten(Expression expression, List<PayloadWriter> flat, OptionWriter out) {
        int start = flat.size();
        for (int i = 0; i < expression.terms().size(); i++) {
            flat.add(out.newWriter());
        }
        for (Term term : expression.terms()) {
            PayloadWriter bytes = flat.get(start++);
            if (term.operand() instanceof Term.Group group) {
                writeHeader(term, TCF_EM_CONTAINER, bytes).u32(flat.size());
                flatten(group.inner(), flat, out);
            } else if (term.operand() instanceof Term.Known known) {
                known.match().encode(writeHeader(term, known.match().kind().number(), bytes));
            } else if (term.operand() instanceof Term.Unknown unknown) {
                writeHeader(term, unknown.kind(), bytes).bytes(unknown.data());
            }
        }
    }

    private static PayloadWriter writeHeader(Term term, int kind, PayloadWriter out) {
        int flags = RELATIONS.indexOf(term.relation()) | (term.inverted() ? TCF_EM_INVERT : 0);
        return out.u16(0).u16(kind).u16(flags).u16(0);
    }

    /** Null unless the terms from here on form a tree, in which each is used once. */
    private static @Nullable Expression sequence(List<Payload> flat, long start, int depth, BitSet used) {
        List<Term> terms = new ArrayList<>();
        for (long at = start; at < flat.size() && depth <= Expression.MAX_DEPTH && !used.get((int) at); at++) {
            used.set((int) at);
            Term term = term(flat.get((int) at), flat, depth, used);
            if (term == null) {
                return null;
            }
            terms.add(term);
            if (term.relation() == Term.Relation.END) {
                return new Expression(List.copyOf(terms));
            }
        }
        return null;
    }

    private static @Nullable Term term(Payload bytes, List<Payload> flat, int depth, BitSet used) {
        int relation = bytes.size() < TERM_HEADER_BYTES ? RELATIONS.size() : bytes.u16(4) & ~TCF_EM_INVERT;
        if (relation >= RELATIONS.size()) {
            return null;
        }
        int kind = bytes.u16(2);
        Payload data = bytes.slice(TERM_HEADER_BYTES);
        Term.Operand operand;
        if (kind == TCF_EM_CONTAINER) {
            Expression inner = data.size() < Integer.BYTES ? null : sequence(flat, data.u32(0), depth + 1, used);
            if (inner == null) {
                return null;
            }
            operand = new Term.Group(inner);
        } else {
            Ematch match = EmatchKind.decode(kind, data);
            operand = match == null ? new Term.Unknown(kind, data) : new Term.Known(match);
        }
        return new Term((bytes.u16(4) & TCF_EM_INVERT) != 0, operand, RELATIONS.get(relation));
    }
}
