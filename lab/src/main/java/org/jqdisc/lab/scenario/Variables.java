package org.jqdisc.lab.scenario;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;

/** Fills in {@code $name} and {@code $(rate * 30ms)} for one point of the grid. */
final class Variables {
    static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");
    private static final Pattern REFERENCE = Pattern.compile("\\$(?:(" + NAME + ")|\\(([^()]{0,200})\\))?");
    private static final int MAX_EXPANDED_LENGTH = 4096;

    private final Map<String, String> values;
    private final Set<String> used = new HashSet<>();

    Variables(Map<String, String> swept) {
        values = new HashMap<>(swept);
    }

    /** Offers a setting as a variable, unless one of that name is swept. */
    void offer(String name, String value) {
        values.putIfAbsent(name, value);
    }

    boolean wasUsed(String name) {
        return used.contains(name);
    }

    String expand(String text) {
        var expanded = new StringBuilder();
        Matcher references = REFERENCE.matcher(text);
        while (expanded.length() <= MAX_EXPANDED_LENGTH && references.find()) {
            references.appendReplacement(expanded, Matcher.quoteReplacement(resolve(references)));
        }
        if (references.appendTail(expanded).length() > MAX_EXPANDED_LENGTH) {
            throw new IllegalArgumentException("the value is over " + MAX_EXPANDED_LENGTH + " characters; shorten it");
        }
        return expanded.toString();
    }

    private String resolve(MatchResult reference) {
        if (reference.group(1) != null) {
            return lookUp(reference.group(1));
        }
        if (reference.group(2) != null) {
            return sum(reference.group(2)).word();
        }
        throw new IllegalArgumentException(
                "after \"$\" write a name, as in $rate, or arithmetic without inner brackets, as in $(rate * 30ms)");
    }

    private Amount sum(String text) {
        int operator = Math.max(text.lastIndexOf('+'), text.lastIndexOf('-'));
        if (operator < 0) {
            return product(text);
        }
        Amount left = sum(text.substring(0, operator));
        Amount right = product(text.substring(operator + 1));
        return text.charAt(operator) == '+' ? left.plus(right) : left.minus(right);
    }

    private Amount product(String text) {
        int operator = Math.max(text.lastIndexOf('*'), text.lastIndexOf('/'));
        if (operator < 0) {
            return operand(text.strip());
        }
        Amount left = product(text.substring(0, operator));
        Amount right = operand(text.substring(operator + 1).strip());
        return text.charAt(operator) == '*' ? left.times(right) : left.over(right);
    }

    private Amount operand(String word) {
        String name = word.startsWith("$") ? word.substring(1) : word;
        return Amount.parse(NAME.matcher(name).matches() ? lookUp(name) : word);
    }

    private String lookUp(String name) {
        String value = values.get(name);
        if (value == null) {
            throw new IllegalArgumentException("there is no variable " + Printable.quote(name) + "; "
                    + Spelling.suggest(name, new TreeSet<>(values.keySet()), "list its values under \"sweep\""));
        }
        used.add(name);
        return value;
    }
}
