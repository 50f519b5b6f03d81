package org.jqdisc.internal.valuetype;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.List;
import java.util.Objects;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Protocol numbers of 16 bits, some of which have names. A name may be typed in either case. */
public final class ProtocolNames implements Scalar<Long> {
    private final String description;
    private final List<String> namesAndNumbers;

    /**
     * Where a number has two names, the first is the one to print.
     *
     * @param description what any other word is not, and what to use instead
     * @param table each name, followed by its number in four hexadecimal digits
     */
    public ProtocolNames(String description, String table) {
        this.description = description;
        this.namesAndNumbers = Lexer.split(table);
    }

    @Override
    public String placeholder() {
        return "PROTOCOL";
    }

    @Override
    public Long parse(String word) {
        for (int i = 0; i < namesAndNumbers.size(); i += 2) {
            if (namesAndNumbers.get(i).equalsIgnoreCase(word)) {
                return Long.parseLong(namesAndNumbers.get(i + 1), 16);
            }
        }
        if (new Words(List.of(word)).nextIsNumber() && !word.contains(".") && !word.contains("_")) {
            return Numbers.parse("protocol", NUMBER, Numbers.MAX_U16, word);
        }
        throw new IllegalArgumentException(Printable.quote(word) + " is not " + description);
    }

    @Override
    public long toWire(Long number) {
        return number;
    }

    @Override
    public Long fromWire(long number) {
        return number;
    }

    @Override
    public String word(Long number) {
        return Objects.requireNonNullElse(nameOf(number), Numbers.hex(number));
    }

    @Override
    public String text(Long number, Style style) {
        return Objects.requireNonNullElse(nameOf(number), "[" + number + "]");
    }

    @Override
    public Object json(Long number) {
        return text(number, Style.PLAIN);
    }

    private @Nullable String nameOf(long number) {
        int at = namesAndNumbers.indexOf(Numbers.padded(number, 4));
        return at < 0 ? null : namesAndNumbers.get(at - 1);
    }
}
