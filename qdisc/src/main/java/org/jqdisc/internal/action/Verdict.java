package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.SIGNED;

import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Scalar;

/** What happens to a packet after an action, as the kernel's number for it. */
record Verdict(int code) {
    static final Verdict PASS = new Verdict(0);
    static final Verdict RECLASSIFY = new Verdict(1);
    static final Verdict DROP = new Verdict(2);
    static final Verdict PIPE = new Verdict(3);
    static final Verdict STOLEN = new Verdict(4);

    static final Scalar<Verdict> UNIT = new InWords();

    private static final int TC_ACT_UNSPEC = -1;
    private static final int TC_ACT_VALUE_MAX = 8;

    /** These two carry a number in their lower bits. */
    private static final int JUMP = 1 << 28;

    private static final int GOTO = 2 << 28;
    private static final int OPERAND = JUMP - 1;

    private static final Choice<Integer> TYPES = Choice.of(-1, "c[ontinue]", -1)
            .or(0, "p[ass]", 0)
            .or(0, "o[k]", 0)
            .or(1, "r[eclassify]", 1)
            .or(2, "d[rop]", 2)
            .or(2, "s[hot]", 2)
            .or(3, "pi[pe]", 3)
            .or(8, "t[rap]", 8)
            .or(JUMP, "j[ump]", JUMP)
            .or(GOTO, "g[oto]", GOTO);

    static List<String> keywords() {
        return TYPES.keywords();
    }

    static boolean startsWith(String word) {
        for (String keyword : TYPES.keywords()) {
            if (Spelling.matches(keyword, word)) {
                return true;
            }
        }
        return false;
    }

    static Verdict take(Words words) {
        int type = TYPES.read(words);
        if (type == GOTO && !words.take("c[hain]")) {
            throw new IllegalArgumentException("goto is incomplete; use \"goto chain NUMBER\"");
        }
        boolean hasOperand = type == GOTO || type == JUMP;
        return new Verdict(hasOperand ? type | (int) Numbers.take("number", DECIMAL, OPERAND, words) : type);
    }

    /** Takes one of police's, which may also be the kernel's number for it. */
    static Verdict takeWordOrNumber(Words words) {
        return words.nextIsNumber()
                ? new Verdict((int) Numbers.within("verdict", SIGNED.read(words), TC_ACT_UNSPEC, TC_ACT_VALUE_MAX))
                : take(words);
    }

    /** Whether {@link #takeWordOrNumber} can give it. */
    boolean hasWordOrNumber() {
        return canBeTyped() || (code >= TC_ACT_UNSPEC && code <= TC_ACT_VALUE_MAX);
    }

    String wordOrNumber() {
        return canBeTyped() ? toString() : Integer.toString(code);
    }

    boolean canBeTyped() {
        return TYPES.fromWire(type()) != null;
    }

    boolean goesTo(long chain) {
        return type() == GOTO && (code & OPERAND) == chain;
    }

    boolean endsPacket() {
        return code == STOLEN.code || code == DROP.code;
    }

    List<String> words() {
        return Lexer.split(toString());
    }

    void print(Output out) {
        print("control_action", out);
    }

    void print(String jsonKey, Output out) {
        out.text(toString());
        out.openObject(jsonKey);
        out.json("type", name());
        if (type() == GOTO || type() == JUMP) {
            out.json(type() == GOTO ? "chain" : "jump", code & OPERAND);
        }
        out.closeObject();
    }

    @Override
    public String toString() {
        return switch (type()) {
            case GOTO -> "goto chain " + (code & OPERAND);
            case JUMP -> "jump " + (code & OPERAND);
            default -> name();
        };
    }

    private int type() {
        int upper = code & ~OPERAND;
        return upper == GOTO || upper == JUMP ? upper : code;
    }

    private String name() {
        if (canBeTyped()) {
            return TYPES.word(type());
        }
        return code == STOLEN.code ? "stolen" : Integer.toString(code);
    }

    private static final class InWords implements Scalar<Verdict> {
        @Override
        public String placeholder() {
            return "VERDICT";
        }

        @Override
        public Verdict parse(String word) {
            return take(new Words(List.of(word)));
        }

        @Override
        public Verdict read(Words words) {
            return take(words);
        }

        @Override
        public List<String> write(Verdict verdict) {
            return verdict.words();
        }

        @Override
        public long toWire(Verdict verdict) {
            return verdict.code;
        }

        @Override
        public Verdict fromWire(long number) {
            return new Verdict((int) number);
        }
    }
}
