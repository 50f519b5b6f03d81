package org.jqdisc.internal.declare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.DeclaredField.Role;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Repeatable;
import org.jspecify.annotations.Nullable;

/** Turns tc's words into values, and values back into words. */
public final class OptionWords {
    private OptionWords() {}

    /** Takes options until a word is none of them, and leaves that word. The last value given counts, unless values add up. */
    public static Values read(Words words, Values start) {
        Values values = start;
        while (words.hasNext()) {
            Values next = values.schema().hooks().parse(words, values);
            if (next == null) {
                DeclaredField<?> field = fieldTypedAs(words.peek(), values.schema());
                if (field == null) {
                    break;
                }
                if (field.role() == Role.OPTION) {
                    words.next();
                }
                next = readValue(field, words, values);
            }
            values = next;
        }
        return values;
    }

    /** Takes the value of an option whose keyword has been taken, and of the options that follow it. */
    public static <T> Values readValue(Option<T> option, Words words, Values values) {
        DeclaredField<T> field = values.schema().declared(option);
        DeclaredField<?> follower = values.schema().followerOf(field);
        String separator = follower == null ? "" : follower.syntax().separator();
        int split = separator.isEmpty() ? -1 : words.peek().indexOf(separator);
        if (follower != null && split >= 0) {
            String word = words.next();
            Values first = readOne(field, new Words(List.of(word.substring(0, split))), values);
            return readOne(follower, new Words(List.of(word.substring(split + separator.length()))), first);
        }
        Values read = readOne(field, words, values);
        boolean followed = follower != null && separator.isEmpty() && words.nextIsNumber();
        return follower != null && followed ? readValue(follower, words, read) : read;
    }

    /** The words for every option that has a keyword. A value that could not be typed is left out. */
    public static List<String> write(Values values) {
        List<String> words = new ArrayList<>();
        for (DeclaredField<?> field : values.schema().fields()) {
            List<String> value = field.syntax().keywords().isEmpty() ? List.of() : valueWords(field, values);
            if (!value.isEmpty() && field.role() == Role.OPTION) {
                words.add(Spelling.inFull(field.syntax().keywords().get(0)));
            }
            words.addAll(value);
        }
        return words;
    }

    /** The words for an option's value, and for those of the options that follow it. */
    public static <T> List<String> valueWords(Option<T> option, Values values) {
        DeclaredField<T> field = values.schema().declared(option);
        T value = values.get(field);
        if (value == null || !field.accepts(value)) {
            return List.of();
        }
        List<String> words = new ArrayList<>(field.unit().write(value));
        DeclaredField<?> follower = values.schema().followerOf(field);
        List<String> following = follower == null ? List.of() : valueWords(follower, values);
        if (follower != null
                && !following.isEmpty()
                && !follower.syntax().separator().isEmpty()) {
            return List.of(words.get(0) + follower.syntax().separator() + following.get(0));
        }
        words.addAll(following);
        return words;
    }

    /** The words for each value, by its field's name, in the order of the declaration. */
    public static Map<String, String> byName(Values values) {
        Map<String, String> all = new LinkedHashMap<>();
        for (DeclaredField<?> field : values.schema().fields()) {
            putWords(field, values, all);
        }
        return Collections.unmodifiableMap(all);
    }

    private static <T> void putWords(DeclaredField<T> field, Values values, Map<String, String> all) {
        T value = values.get(field);
        List<String> words = value == null || field.unit().holdsMessages()
                ? List.of()
                : field.unit().write(value);
        if (!words.isEmpty()) {
            all.put(field.name(), String.join(" ", words));
        }
    }

    /** Every keyword of the schema, in full. */
    public static List<String> keywords(Schema schema) {
        List<String> keywords = new ArrayList<>();
        for (DeclaredField<?> field : schema.fields()) {
            for (String keyword : field.syntax().keywords()) {
                keywords.add(Spelling.inFull(keyword));
            }
        }
        return keywords;
    }

    public static @Nullable DeclaredField<?> fieldTypedAs(String word, Schema schema) {
        return schema.typedAs(word);
    }

    private static <T> Values readOne(DeclaredField<T> field, Words words, Values values) {
        T value;
        try {
            value = field.parse(words);
        } catch (IllegalArgumentException e) {
            throw field.named(e);
        }
        T earlier = values.get(field);
        return values.with(
                field,
                earlier != null && field.unit() instanceof Repeatable<T> unit ? unit.join(earlier, value) : value);
    }
}
