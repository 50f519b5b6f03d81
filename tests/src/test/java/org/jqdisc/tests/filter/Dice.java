package org.jqdisc.tests.filter;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws the parts of commands. {@code -Djqdisc.seed} changes the draw. */
final class Dice {
    private final Random random = new Random(Long.getLong("jqdisc.seed", 1));

    int below(int bound) {
        return random.nextInt(bound);
    }

    /** In decimal or in hexadecimal. */
    String number(long least, long bound) {
        long number = random.nextLong(least, bound);
        return random.nextBoolean() ? Long.toString(number) : "0x" + Long.toHexString(number);
    }

    String bits(int count) {
        return number(0, 1L << count);
    }

    String oneOf(String... choices) {
        return choices[below(choices.length)];
    }

    String maybe(String words) {
        return random.nextBoolean() ? words : "";
    }

    String rarely(String words) {
        return below(5) == 0 ? words : "";
    }

    /** One to {@code most} draws. */
    String several(int most, String separator, Supplier<String> draw) {
        return Stream.generate(draw).limit(1 + below(most)).collect(Collectors.joining(separator));
    }
}
