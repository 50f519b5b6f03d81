package org.jqdisc.internal.ematch;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.SIGNED;

import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.valuetype.Numbers;

/** A cursor over what stands between the parentheses of one match. */
final class Arguments {
    /** {@code TCF_LAYER_NETWORK}, from whose header offsets count unless a layer is given. */
    static final int USUAL_LAYER = 1;

    /** By their numbers. */
    static final List<String> LAYERS = List.of("l[ink]", "n[etwork]", "t[ransport]");

    /** By their numbers. */
    static final List<String> OPERATORS = List.of("eq", "gt", "lt");

    private final EmatchKind kind;
    private final List<Token> tokens;
    private int position;

    Arguments(EmatchKind kind, List<Token> tokens) {
        this.kind = kind;
        this.tokens = tokens;
    }

    boolean hasNext() {
        return position < tokens.size();
    }

    Token peek() {
        return hasNext() ? tokens.get(position) : Token.END;
    }

    Token next(String what) {
        if (!hasNext()) {
            throw lacking(what);
        }
        return tokens.get(position++);
    }

    boolean take(String keyword) {
        boolean matches = peek().text().equals(keyword);
        position += matches ? 1 : 0;
        return matches;
    }

    /** Takes one of these keywords, and returns its place among them. */
    int oneOf(List<String> keywords) {
        int index = keywords.indexOf(peek().text());
        if (index < 0) {
            throw lacking(String.join(" or ", keywords));
        }
        position++;
        return index;
    }

    /** Takes u8, u16 or u32, and returns its size in bytes. */
    int width() {
        return 1 << oneOf(List.of("u8", "u16", "u32"));
    }

    long number(String name, long greatest) {
        return Numbers.parse(name, NUMBER, greatest, next("the " + name).text());
    }

    /** 32 bits, which may be typed as the negative number that tc prints for them. */
    long bits(String name) {
        return peek().text().startsWith("-")
                ? Numbers.parse(name, SIGNED, Integer.MAX_VALUE, next(name).text()) & Numbers.MAX_U32
                : number(name, Numbers.MAX_U32);
    }

    int layer() {
        String word = next("the layer").text();
        for (int layer = 0; layer < LAYERS.size(); layer++) {
            if (Spelling.matches(LAYERS.get(layer), word) || word.equals(Integer.toString(layer))) {
                return layer;
            }
        }
        throw new IllegalArgumentException(
                Printable.quote(word) + " is not a layer; use link, network or transport, or 0 to 2 for them");
    }

    void checkEnd() {
        if (hasNext()) {
            throw new IllegalArgumentException(Printable.quote(peek().text()) + " has no place here; " + kind.usage());
        }
    }

    IllegalArgumentException lacking(String what) {
        String where = hasNext() ? " before " + Printable.quote(peek().text()) : "";
        return new IllegalArgumentException(what + " is missing" + where + "; " + kind.usage());
    }
}
