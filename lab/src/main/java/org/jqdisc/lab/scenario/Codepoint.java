package org.jqdisc.lab.scenario;

import java.util.Locale;
import org.jqdisc.internal.text.Printable;

/** The ECN field of an IP header. */
public enum Codepoint {
    NOT_ECT("not-ect", 0),
    ECT1("ect1", 1),
    ECT0("ect0", 2),
    CE("ce", 3);

    private final String word;
    private final int bits;

    Codepoint(String word, int bits) {
        this.word = word;
        this.bits = bits;
    }

    public static Codepoint ofBits(int bits) {
        return values()[bits];
    }

    static Codepoint parse(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "not-ect" -> NOT_ECT;
            case "ect0", "ect(0)" -> ECT0;
            case "ect1", "ect(1)" -> ECT1;
            default ->
                throw new IllegalArgumentException(
                        Printable.quote(word) + " is not a codepoint; use not-ect, ect0 or ect1");
        };
    }

    public int bits() {
        return bits;
    }

    public String word() {
        return word;
    }
}
