package org.jqdisc.cli.tc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;

/** Words a mistake as tc does, by the table in {@code tc-wording.txt}, which describes its own format. */
final class TcWording {
    private static final String TABLE = "tc-wording.txt";

    /** A line of the table. */
    private record Row(List<String> sorts, List<String> options, List<String> conditions, int status, String text) {}

    private final Mistake mistake;
    private final List<Row> rows = new ArrayList<>();

    private TcWording(Mistake mistake) {
        this.mistake = mistake;
        boolean applies = false;
        for (String line : table().split("\n", -1)) {
            if (line.startsWith("[")) {
                List<String> scopes = Lexer.split(line.substring(1, line.length() - 1));
                applies = scopes.contains("*") || !Collections.disjoint(scopes, mistake.scopes());
            } else if (applies && !line.isEmpty() && !line.startsWith("#")) {
                rows.add(parse(line));
            }
        }
    }

    static TcComplaint of(Mistake mistake) {
        return new TcWording(mistake).complaint();
    }

    private TcComplaint complaint() {
        String option = option();
        String sort = mistake.sort().name().toLowerCase(Locale.ROOT);
        for (Row row : rows) {
            if (row.sorts().contains(sort)
                    && (row.options().isEmpty() || isAmong(option, row.options()))
                    && holds(row)) {
                return new TcComplaint(filledIn(row.text(), option), row.status());
            }
        }
        throw new IllegalStateException(TABLE + " has no line for " + mistake);
    }

    /** Where a kind reads its words by itself, the option is the nearest keyword that the table names. */
    private String option() {
        if (mistake.option() != null) {
            return mistake.option();
        }
        for (int i = mistake.before().size() - 1; i >= mistake.start(); i--) {
            for (Row row : rows) {
                if (isAmong(mistake.before().get(i), row.options())) {
                    return mistake.before().get(i);
                }
            }
        }
        return mistake.previous();
    }

    private boolean holds(Row row) {
        for (String condition : row.conditions()) {
            List<String> keywords = alternatives(condition.substring(1));
            boolean met = switch (condition.charAt(0)) {
                case '+' -> count(keywords) > 0;
                case '-' -> count(keywords) == 0;
                case '*' -> count(keywords) > 1;
                case '<' -> isAmong(mistake.previous(), keywords);
                case '$' -> mistake.word().isEmpty();
                case '!' -> !new Words(List.of(mistake.word())).nextIsNumber();
                default -> isAmong(mistake.word(), keywords);
            };
            if (!met) {
                return false;
            }
        }
        return true;
    }

    private int count(List<String> keywords) {
        int count = isAmong(mistake.word(), keywords) ? 1 : 0;
        for (String word : mistake.before()) {
            count += isAmong(word, keywords) ? 1 : 0;
        }
        return count;
    }

    /** Fills in each name in one pass, since a user's word may have braces of its own. */
    private String filledIn(String text, String option) {
        StringBuilder line = new StringBuilder();
        int done = 0;
        for (int open = text.indexOf('{'); open >= 0; open = text.indexOf('{', done)) {
            int close = text.indexOf('}', open);
            String value = switch (text.substring(open + 1, close)) {
                case "word" -> mistake.word();
                case "first" ->
                    mistake.before().isEmpty()
                            ? mistake.word()
                            : mistake.before().get(0);
                case "previous" -> mistake.previous();
                case "next" -> mistake.after().isEmpty() ? "" : mistake.after().get(0);
                case "object" -> Mistake.objectOf(mistake.before());
                case "kind" -> mistake.before().get(mistake.start() - 1);
                default -> option;
            };
            line.append(text, done, open).append(Printable.text(value));
            done = close + 1;
        }
        return line.append(text.substring(done)).toString();
    }

    private static Row parse(String line) {
        int colon = line.indexOf(" : ");
        List<String> head = Lexer.split(line.substring(0, colon));
        List<String> options = new ArrayList<>();
        List<String> conditions = new ArrayList<>();
        for (String word : head.subList(2, head.size())) {
            (Character.isLetterOrDigit(word.charAt(0)) ? options : conditions).add(word);
        }
        int status = Integer.parseInt(head.get(0));
        return new Row(alternatives(head.get(1)), options, conditions, status, line.substring(colon + " : ".length()));
    }

    private static List<String> alternatives(String words) {
        return List.of(words.split(",", -1));
    }

    private static boolean isAmong(String word, List<String> keywords) {
        for (String keyword : keywords) {
            if (Spelling.matches(keyword, word)) {
                return true;
            }
        }
        return false;
    }

    private static String table() {
        try (InputStream in = TcWording.class.getResourceAsStream(TABLE)) {
            return new String(requireNonNull(in, TABLE).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
