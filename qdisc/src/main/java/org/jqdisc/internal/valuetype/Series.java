package org.jqdisc.internal.valuetype;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jqdisc.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Several values after one keyword, as in {@code priomap 1 2 2}. They end at the first word that is not one. */
public final class Series<T> implements Unit<List<T>> {
    private final Scalar<T> element;
    private final String name;
    private final int maxSize;
    private final long least;
    private final long greatest;

    private Series(Scalar<T> element, String name, int maxSize, long least, long greatest) {
        this.element = element;
        this.name = name;
        this.maxSize = maxSize;
        this.least = least;
        this.greatest = greatest;
    }

    /** One to {@code maxSize} values, each of which is called {@code name} in usage text. */
    public static <T> Series<T> of(Scalar<T> element, String name, int maxSize) {
        return new Series<>(element, name, maxSize, 0, Long.MAX_VALUE);
    }

    /** The values for these integers, or null if there are none or one is not understood. */
    public static <T> @Nullable List<T> fromWire(Scalar<T> element, @Nullable List<Long> numbers) {
        if (numbers == null) {
            return null;
        }
        List<T> values = new ArrayList<>();
        for (long number : numbers) {
            T value = element.fromWire(number);
            if (value == null) {
                return null;
            }
            values.add(value);
        }
        return List.copyOf(values);
    }

    /** The values, and after them the filler up to this size. */
    public static <T> List<T> padded(List<T> values, long size, T filler) {
        List<T> all = new ArrayList<>(values);
        all.addAll(Collections.nCopies((int) Math.max(0, size - values.size()), filler));
        return List.copyOf(all);
    }

    /** Limits each value, as an integer on the wire. */
    public Series<T> between(long low, long high) {
        return new Series<>(element, name, maxSize, low, high);
    }

    @Override
    public String placeholder() {
        return name + "...";
    }

    @Override
    public List<T> read(Words words) {
        List<T> values = new ArrayList<>();
        do {
            values.add(parse(words.argument(placeholder())));
        } while (element instanceof Choice<T> choice ? choice.keywords().contains(words.peek()) : words.nextIsNumber());
        return values;
    }

    @Override
    public List<T> checked(List<T> values) {
        List<T> copy = List.copyOf(values);
        if (copy.isEmpty() || copy.size() > maxSize) {
            throw new IllegalArgumentException("there are " + copy.size() + " values; give 1 to " + maxSize);
        }
        for (T value : copy) {
            long number = element.toWire(value);
            if (number < least || number > greatest) {
                throw new IllegalArgumentException(
                        element.word(value) + " is out of range; use " + least + " to " + greatest);
            }
        }
        return copy;
    }

    @Override
    public List<String> write(List<T> values) {
        List<String> words = new ArrayList<>();
        for (T value : values) {
            words.add(element.word(value));
        }
        return words;
    }

    @Override
    public String text(List<T> values, Style style) {
        List<String> words = new ArrayList<>();
        for (T value : values) {
            words.add(element.text(value, style));
        }
        return String.join(" ", words);
    }

    @Override
    public Object json(List<T> values) {
        List<@Nullable Object> elements = new ArrayList<>();
        for (T value : values) {
            elements.add(element.json(value));
        }
        return elements;
    }

    private T parse(String word) {
        try {
            return element.parse(word);
        } catch (NotAValue e) {
            throw e.within(element, least, greatest, least + " to " + greatest);
        }
    }
}
