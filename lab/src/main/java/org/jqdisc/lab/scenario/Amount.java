package org.jqdisc.lab.scenario;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Times;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** A number, time, size or rate, as powers of bytes and seconds. */
record Amount(BigDecimal value, int bytes, int seconds) {
    private static final MathContext PRECISION = MathContext.DECIMAL128;
    private static final MathContext SHOWN = new MathContext(12);
    private static final BigDecimal LARGEST = BigDecimal.TEN.pow(18);
    private static final int NANO_DIGITS = 9;

    static Amount parse(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        if (lower.matches("(\\d{1,18}(\\.\\d{0,18})?|\\.\\d{1,18})%?")) {
            BigDecimal number = new BigDecimal(lower.replace("%", ""));
            return new Amount(lower.endsWith("%") ? number.movePointLeft(2) : number, 0, 0);
        }
        if (lower.endsWith("bit") || lower.endsWith("bps")) {
            return new Amount(BigDecimal.valueOf(Rate.parse(word).bytesPerSecond()), 1, -1);
        }
        if (lower.endsWith("b")) {
            return new Amount(BigDecimal.valueOf(Size.parse(word).bytes()), 1, 0);
        }
        if (lower.endsWith("s")) {
            return new Amount(BigDecimal.valueOf(Times.parse(word).toNanos(), NANO_DIGITS), 0, 1);
        }
        throw new IllegalArgumentException(
                Printable.quote(word) + " is not a number, time, size or rate, such as 2, 30ms, 1514b or 10mbit");
    }

    Amount plus(Amount other) {
        if (bytes != other.bytes || seconds != other.seconds) {
            throw new IllegalArgumentException("only amounts of one kind can be added or subtracted; check the units");
        }
        return new Amount(value.add(other.value, PRECISION), bytes, seconds);
    }

    Amount minus(Amount other) {
        return plus(new Amount(other.value.negate(), other.bytes, other.seconds));
    }

    Amount times(Amount other) {
        return new Amount(value.multiply(other.value, PRECISION), bytes + other.bytes, seconds + other.seconds);
    }

    /** A size over a size counts packets, so it is rounded up. */
    Amount over(Amount other) {
        if (other.value.signum() == 0) {
            throw new IllegalArgumentException("this divides by zero; change the divisor");
        }
        BigDecimal quotient = value.divide(other.value, PRECISION);
        return new Amount(
                isSize() && other.isSize() ? quotient.setScale(0, RoundingMode.CEILING) : quotient,
                bytes - other.bytes,
                seconds - other.seconds);
    }

    /** The amount in tc's notation. */
    String word() {
        if (value.signum() < 0) {
            throw new IllegalArgumentException("the result is negative; check the order of the terms");
        }
        if (bytes == 0 && seconds == 0) {
            return value.round(SHOWN).stripTrailingZeros().toPlainString();
        }
        if (bytes == 0 && seconds == 1) {
            return Times.exact(Duration.ofNanos(whole(value.movePointRight(NANO_DIGITS))));
        }
        if (isSize()) {
            return whole(value) + "b";
        }
        if (bytes == 1 && seconds == -1) {
            return Rate.ofBytesPerSecond(whole(value)).toString();
        }
        throw new IllegalArgumentException("the result is not a number, time, size or rate; check the units");
    }

    private boolean isSize() {
        return bytes == 1 && seconds == 0;
    }

    private static long whole(BigDecimal number) {
        if (number.compareTo(LARGEST) > 0) {
            throw new IllegalArgumentException("the result is too large; check the units");
        }
        return number.setScale(0, RoundingMode.HALF_UP).longValueExact();
    }
}
