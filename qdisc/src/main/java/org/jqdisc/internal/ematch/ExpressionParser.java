package org.jqdisc.internal.ematch;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;

/** Reads {@code [not] MATCH [and|or ...]}, where a match is {@code KIND(ARGUMENT...)} or an expression in parentheses. */
final class ExpressionParser {
    private final Tokens tokens;
    private int termCount;

    private ExpressionParser(Words words) {
        this.tokens = new Tokens(words);
    }

    static Expression parse(Words words) {
        return new ExpressionParser(words).expression(0);
    }

    private Expression expression(int depth) {
        if (depth > Expression.MAX_DEPTH) {
            throw new IllegalArgumentException("parentheses are nested more than " + Expression.MAX_DEPTH
                    + " deep, which the kernel cannot evaluate; use fewer");
        }
        List<Term> terms = new ArrayList<>();
        Term.Relation relation;
        do {
            if (++termCount > Expression.MAX_TERMS) {
                throw new IllegalArgumentException(
                        "there are more than " + Expression.MAX_TERMS + " matches; split them over several filters");
            }
            Token first = tokens.next();
            boolean inverted = first.is("not");
            Term.Operand operand = operand(inverted ? tokens.next() : first, depth);
            relation = relation(depth);
            terms.add(new Term(inverted, operand, relation));
        } while (relation != Term.Relation.END);
        return new Expression(List.copyOf(terms));
    }

    private Term.Operand operand(Token first, int depth) {
        if (first.is("(")) {
            return new Term.Group(expression(depth + 1));
        }
        if (first.equals(Token.END) || first.is(")")) {
            throw new IllegalArgumentException("a match is missing; add one such as 'cmp(u8 at 9 eq 6)'");
        }
        EmatchKind kind = EmatchKind.named(first.text());
        if (!tokens.next().is("(")) {
            throw new IllegalArgumentException(kind.keyword() + " has no parentheses; " + kind.usage() + " in quotes");
        }
        List<Token> arguments = new ArrayList<>();
        for (Token token = tokens.next(); !token.is(")"); token = tokens.next()) {
            if (token.equals(Token.END) || token.is("(")) {
                throw leftOpen();
            }
            arguments.add(token);
        }
        return new Term.Known(kind.parse(new Arguments(kind, arguments)));
    }

    /** Takes the parenthesis that ends a group too. */
    private Term.Relation relation(int depth) {
        if (depth == 0 && !tokens.continues()) {
            return Term.Relation.END;
        }
        Token token = tokens.next();
        if (token.is("and") || token.is("or")) {
            return token.is("or") ? Term.Relation.OR : Term.Relation.AND;
        }
        if (token.equals(Token.END)) {
            throw leftOpen();
        }
        if (!token.is(")")) {
            throw new IllegalArgumentException(Printable.quote(token.text())
                    + " follows a match; join matches with \"and\" or \"or\", and close each parenthesis");
        }
        if (depth == 0) {
            throw new IllegalArgumentException("a parenthesis is closed that was not opened; remove it");
        }
        return Term.Relation.END;
    }

    private static IllegalArgumentException leftOpen() {
        return new IllegalArgumentException("a parenthesis is left open; close it with )");
    }
}
