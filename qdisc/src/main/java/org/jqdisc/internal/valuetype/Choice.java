package org.jqdisc.internal.valuetype;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** A few values, each with a word and a number of its own. */
public final class Choice<T> implements Scalar<T> {
    /** One of the values. Its keyword is written as in {@link Spelling}, and is empty if it cannot be typed. */
    public record Entry<T>(
            T value, String keyword, long number, @Nullable Object json) {}

    private final List<Entry<T>> entries;

    private Choice(List<Entry<T>> entries) {
        this.entries = entries;
    }

    public static <T> Choice<T> of(T value, String keyword, long number) {
        return new Choice<T>(List.of()).or(value, keyword, number);
    }

    public static <T> Choice<T> of(T value, String keyword, long number, @Nullable Object json) {
        return new Choice<T>(List.of()).or(value, keyword, number, json);
    }

    /** True and false; {@code off} is empty where tc has no word for false. */
    public static Choice<Boolean> flag(String on, String off) {
        return of(true, on, 1, true).or(false, off, 0, false);
    }

    /** Adds a value, or another word for one that is there. */
    public Choice<T> or(T value, String keyword, long number) {
        return or(value, keyword, number, Spelling.inFull(keyword));
    }

    public Choice<T> or(T value, String keyword, long number, @Nullable Object json) {
        List<Entry<T>> more = new ArrayList<>(entries);
        more.add(new Entry<>(value, keyword, number, json));
        return new Choice<>(List.copyOf(more));
    }

    public List<Entry<T>> entries() {
        return entries;
    }

    public long least() {
        long least = Long.MAX_VALUE;
        for (Entry<T> entry : entries) {
            least = Math.min(least, entry.number());
        }
        return least;
    }

    public long greatest() {
        long greatest = Long.MIN_VALUE;
        for (Entry<T> entry : entries) {
            greatest = Math.max(greatest, entry.number());
        }
        return greatest;
    }

    /** Every keyword that can be typed. */
    public List<String> keywords() {
        List<String> keywords = new ArrayList<>();
        for (Entry<T> entry : entries) {
            if (!entry.keyword().isEmpty()) {
                keywords.add(entry.keyword());
            }
        }
        return keywords;
    }

    @Override
    public String placeholder() {
        List<String> words = new ArrayList<>();
        for (Entry<T> entry : entries) {
            String word = word(entry.value());
            if (!word.isEmpty() && !words.contains(word)) {
                words.add(word);
            }
        }
        return String.join(" | ", words);
    }

    @Override
    public T parse(String word) {
        for (Entry<T> entry : entries) {
            if (!word.isEmpty() && Spelling.matches(entry.keyword(), word)) {
                return entry.value();
            }
        }
        throw new IllegalArgumentException(Printable.quote(word) + " is not a choice; "
                + Spelling.suggest(word, keywords(), "use " + placeholder()));
    }

    @Override
    public long toWire(T value) {
        return entryOf(value).number();
    }

    @Override
    public @Nullable T fromWire(long number) {
        for (Entry<T> entry : entries) {
            if (entry.number() == number) {
                return entry.value();
            }
        }
        return null;
    }

    @Override
    public String word(T value) {
        return Spelling.inFull(entryOf(value).keyword());
    }

    @Override
    public List<String> write(T value) {
        String word = word(value);
        return word.isEmpty() ? List.of() : List.of(word);
    }

    @Override
    public @Nullable Object json(T value) {
        return entryOf(value).json();
    }

    private Entry<T> entryOf(T value) {
        for (Entry<T> entry : entries) {
            if (entry.value().equals(value)) {
                return entry;
            }
        }
        throw new IllegalArgumentException(value + " is not a choice here; use " + placeholder());
    }
}
