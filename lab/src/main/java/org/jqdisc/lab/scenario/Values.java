package org.jqdisc.lab.scenario;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Times;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** Parsers for a scenario's values, each with its range. */
final class Values {
    static final Duration LONGEST_RUN = Duration.ofHours(1);
    private static final Duration LONGEST_RTT = Duration.ofSeconds(2);
    private static final Rate FASTEST = Rate.parse("10gbit");

    private Values() {}

    static Function<String, Integer> count(int least, int most) {
        return word -> {
            if (!word.matches("[0-9]{1,9}")) {
                throw new IllegalArgumentException(
                        Printable.quote(word) + " is not allowed; use a whole number from " + least + " to " + most);
            }
            return within(word, Integer.parseInt(word), least, most, () -> least + " to " + most);
        };
    }

    static Function<String, Duration> time(Duration least, Duration most) {
        return word -> within(
                word,
                Times.parse(withUnit(word, "20ms")),
                least,
                most,
                () -> Times.exact(least) + " to " + Times.exact(most));
    }

    static Duration time(String word) {
        return time(Duration.ZERO, LONGEST_RUN).apply(word);
    }

    static Duration rtt(String word) {
        return time(Duration.ZERO, LONGEST_RTT).apply(word);
    }

    static Function<String, Rate> rate(Rate least) {
        return word ->
                within(word, Rate.parse(withUnit(word, "40mbit")), least, FASTEST, () -> least + " to " + FASTEST);
    }

    static Function<String, Size> size(Size least, Size most) {
        return word -> within(word, Size.parse(word), least, most, () -> least + " to " + most);
    }

    static boolean flag(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new IllegalArgumentException(Printable.quote(word) + " is not allowed; use true or false");
        };
    }

    /** To tc a bare time is in microseconds and a bare rate in bits, which nobody means here. */
    private static String withUnit(String word, String example) {
        if (word.matches("[0-9.]+") && !word.matches("[0.]+")) {
            throw new IllegalArgumentException(Printable.quote(word) + " has no unit; add one, as in " + example);
        }
        return word;
    }

    private static <T extends Comparable<T>> T within(String word, T value, T least, T most, Supplier<String> range) {
        if (value.compareTo(least) < 0 || value.compareTo(most) > 0) {
            throw new IllegalArgumentException(Printable.quote(word) + " is out of range; use " + range.get());
        }
        return value;
    }
}
